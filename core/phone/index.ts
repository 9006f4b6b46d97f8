/** The emulated phone, and one page on all models. The hosts import only what is listed here. */

export { CallExchange } from './call-exchange';
export { clickableRects, keysForClick } from './click-targets';
export { PhoneContext, type PhoneOptions } from './context';
export { drawGallery, type GalleryScreen, type GalleryView } from './gallery/gallery';
export type { Loss } from './gallery/losses';
export { bootUserAgent } from './identity';
export type { Exchange, LogEntry } from './log';
export { Loader } from './pages/loader';
export { Page, type ReceivedPage } from './pages/page';
export { Phone } from './phone';
export type { Screen } from './screen';
export { screenLines } from './screen-lines';
export type { Party } from './telephone/calls';
export type { FarEndAction, FarEndActionId, FarEndDetails } from './telephone/far-end';
export type { Indicators } from './telephone/indicators';
export { withOneLine } from './telephone/lines';
export { transcriptOf } from './transcript';
export { VirtualClock } from './virtual-clock';
export { describeExchange } from './web/exchange';
export { Secrets } from './web/secrets';
export { FetchError, statusLine, WebClient, type WebResponse } from './web/web-client';
export { compressionIn } from './web/content-headers';
