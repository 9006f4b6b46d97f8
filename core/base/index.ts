/** Errors, ports, URLs, passwords and wording. The hosts import only what is listed here. */

export { InputError, messageOf } from './errors';
export {
  decodeSegment,
  fileNameOf,
  folderAbove,
  folderOf,
  isSameFile,
  pathBelow,
  pathBeside,
  resolvePath,
  segmentsOf,
} from './file-urls';
export { Listeners } from './listeners';
export { loopbackAfter } from './loopback';
export { hidePasswords, hideQuotedPasswords, OutputFilter } from './passwords';
export {
  headerValue,
  headerValues,
  TransportError,
  type Clock,
  type Disk,
  type FileReader,
  type FolderEntry,
  type FolderReader,
  type Headers,
  type HttpRequest,
  type HttpResponse,
  type Transport,
  type TransportFailure,
  type TreeScanner,
} from './ports';
export { closest, didYouMean } from './suggest';
export { bareHost, isOnDrive, urlOfBareHost, urlOnDrive } from './typed-address';
export {
  isLoopback,
  isValidWebUrl,
  isWebUrl,
  refuseMisreadLogin,
  resolveUrl,
  withoutCredentials,
} from './urls';
export { counted } from './wording';
export { asPlainText, withoutLinks } from './plain-text';
