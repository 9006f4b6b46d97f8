import { headerValue, type Headers } from '../../base/ports';
import type { Span } from '../../markup/tree';

// HTTP allows both of these, and the emulated phone honours neither. The log and the checks say so in the same words.

/** Undefined unless the body, of which `text` is the reading, is compressed. */
export function compressionIn(headers: Headers, text: string): string | undefined {
  const coding = headerValue(headers, 'content-encoding')?.trim().toLowerCase();
  if (!coding || !/^(x-)?(gzip|deflate|br|compress|zstd)\b/.test(coding) || /^\s*</.test(text))
    return undefined;
  return `The server has compressed the page with ${coding}, which the phone does not ask for and the preview does not unpack. Send it uncompressed.`;
}

/** The first character that is misread because only the `Content-Type` header names the encoding. */
export function headerOnlyEncoding(
  headers: Headers,
  text: string,
): { span: Span; message: string } | undefined {
  const charset = /;\s*charset\s*=\s*"?([\w.:-]+)/i.exec(headerValue(headers, 'content-type') ?? '')?.[1];
  if (!charset || /^utf-?(8|16)/i.test(charset) || /^<\?xml[^>]*\sencoding\b/.test(text)) return undefined;
  const start = text.search(/\P{ASCII}/u);
  if (start < 0) return undefined;
  const message = `Only the HTTP header says that this page is ${charset}, and the preview reads it as UTF-8. Send UTF-8, or name the encoding in an XML declaration.`;
  return { span: { start, end: start + 1 }, message };
}
