/** What the extension and the language server agree on, beyond the standard protocol. */

export const LANGUAGE_ID = 'microbrowser';

/** Notification from the client: treat this document as a phone page, whatever its language and content. */
export const ADOPT_NOTIFICATION = 'microbrowser/adopt';

export interface AdoptParams {
  readonly uri: string;
}
