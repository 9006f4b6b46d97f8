import type { DocumentKind } from './documents';

/** Markup that only these phones understand. Ordinary web pages have `tel:` links too, so those prove nothing. */
const PHONE_MARKUP = [
  /<softkey[\s/>]/i,
  /\s(?:href|action)\s*=\s*["'“](?:key|softkey):\w/i,
  /\shref\s*=\s*["'](?:play:[^"'<>]{1,255}\.wav|tel:[^"'<>;]{1,64};line\d)/i,
];

/** The namespaces of JSF and EPUB, which also use the `.xhtml` extension. */
const FOREIGN_NAMESPACE =
  /\sxmlns(?::[\w.-]+)?\s*=\s*["'](?:https?:\/\/(?:java\.sun\.com\/jsf|xmlns\.jcp\.org\/jsf|www\.idpf\.org\/)|jakarta\.faces)/;

/** Push messages, configuration and other makers' XML have soft keys too, but they are not pages. */
const OTHER_PHONE_FILE = /<(?:\w{1,20}IPPhone\w*|polycomConfig|sip|phone1)[\s>]|\ssoftkey\.[\w.]+\s*=/i;

/** What kind of phone file this is, judged by content alone. Undefined unless the evidence is clear. */
export function recognise(text: string): DocumentKind | undefined {
  const markup = withoutInertSections(text);
  return PHONE_MARKUP.some((sign) => sign.test(markup)) && !isForeign(markup) ? 'page' : undefined;
}

/** Whether the content shows that this is no phone page, whatever the file is called. */
export function isForeign(text: string): boolean {
  const markup = withoutInertSections(text);
  return FOREIGN_NAMESPACE.test(markup) || OTHER_PHONE_FILE.test(markup);
}

/** A web page may quote phone markup in a comment or a script without being meant for a phone. */
function withoutInertSections(text: string): string {
  return text.replace(
    /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<script[\s>][^]*?(?:<\/script|$)/gi,
    '',
  );
}
