/** Pushes, reports, digest and URIs on the wire. The hosts import only what is listed here. */

export { CAPTURE_PATHS, CAPTURE_STEPS } from './capture';
export {
  answerChallenge,
  findChallenge,
  loginIn,
  newNonce,
  type Challenge,
  type DigestRequest,
  type DigestTools,
  type Login,
} from './digest';
export { pageAsData } from './page-as-data';
export {
  contentTypeOf,
  encodingProblem,
  isUriListType,
  PUSH_PATH,
  writePush,
  type Push,
} from './push-message';
export { POLL_HANDLERS, POLL_KINDS, type PollKind } from './reports/polls';
export { offersHttps, WebApi, type ApiPhone, type ApiRequest } from './web-api';
export { errorResponse } from './web-responses';
