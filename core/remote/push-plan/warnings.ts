import { checkDocument } from '../../checks/check';
import { readDocument, type PhoneDocument } from '../../documents/read-document';
import type { Severity } from '../../facts/severity';
import type { Target } from '../../facts/target';
import { formatXmlError } from '../../markup/document';
import { parseMarkup } from '../../markup/parse';
import { pageAsData } from '../../protocol/page-as-data';
import { parseUriList } from '../../protocol/uri-list';

/** `Data` may hold bare text and several elements, but a page that is fetched needs one root. */
export function asWholePage(markup: string): string {
  return /<html[\s>]/i.test(markup) ? markup : `<html><body>${pageAsData(markup)}</body></html>`;
}

export function isMalformedData(markup: string): boolean {
  return parseMarkup(markup, { fragment: true }).verdict !== undefined;
}

export function pageWarnings(markup: string, as: 'data' | 'page', target: Target): string[] {
  const page = asWholePage(markup);
  if (!target.model.hasMicrobrowser) return [...new Set(findingsIn(readDocument(page), target, 'warning'))];
  const { verdict } = as === 'data' ? parseMarkup(pageAsData(markup), { fragment: true }) : parseMarkup(page);
  const shown = verdict
    ? [`The phone would show "${formatXmlError(verdict)}", and a broken table can restart it.`]
    : [];
  return [...new Set([...shown, ...errorsIn(readDocument(page), target)])];
}

export function listWarnings(list: string, { firmware }: Target): string[] {
  const { rejection } = parseUriList(list, firmware);
  return rejection ? [`On firmware ${firmware.id}, ${rejection}`] : [];
}

/** For a list that travels inside the push. */
export function listInDataWarnings(list: string, target: Target): string[] {
  const { id, uriListInData } = target.firmware;
  if (uriListInData) return listWarnings(list, target);
  return [
    ...listWarnings(list, target),
    `Firmware ${id} is documented to run a URI list only from a URL, and may show this one as text. ` +
      'Serve the list and use --url, or add --firmware 4.0 if the phone runs that.',
  ];
}

export function templateWarnings(text: string, fileName: string, target: Target): string[] {
  return errorsIn(readDocument(text, 'template', { fileName }), target);
}

/** Only errors count, whatever a project has switched off: they are what the phone fails on. */
function errorsIn(document: PhoneDocument, target: Target): string[] {
  return findingsIn(document, target, 'error');
}

function findingsIn(document: PhoneDocument, target: Target, wanted: Severity): string[] {
  return checkDocument(document, { targets: [target] })
    .filter(({ severity }) => severity === wanted)
    .map(({ message }) => message);
}
