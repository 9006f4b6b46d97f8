/** From bytes to a tree, and the phone's verdict. The hosts import only what is listed here. */

export type { Edit, Fix, MarkupDocument } from './document';
export { byteLength, decodeBytes, encodeText } from './encoding';
export { escapeXml } from './escape';
export { LineMap } from './line-map';
export { parseBytes } from './parse';
export { attributeValue, type Span } from './tree';
