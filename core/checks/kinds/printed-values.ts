import type { DocumentKind } from '../../documents/kinds';
import type { TemplateDocument } from '../../documents/read-document';
import { unescapedValuesOf, type UnescapedValue } from '../../documents/templates/unescaped';
import { FIRMWARE } from '../../facts/firmware';
import type { Fix } from '../../markup/document';
import { fixOf, insertion, replacement } from '../../markup/edits';
import { SpanSet } from '../../markup/span-set';
import type { Span } from '../../markup/tree';
import { scanPush } from '../../protocol/push-message';
import { looksLikeUriList } from '../../protocol/uri-list';
import type { Report } from '../topic';
import { reportUnescaped } from '../topics/escaping';

const NOT_MARKUP = /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)/g;
/** Most parameters hold numbers, switches and host names. These hold what a person has typed. */
const FREE_TEXT_PARAMETER = /(?:password|label|displayname)$/;

/** Reports the values that a template language prints without escaping them. */
export function checkPrintedValues(
  document: TemplateDocument,
  printed: DocumentKind,
  report: Report<string>,
): void {
  const { text, template, dialect, markup } = document;
  const values = dialect ? unescapedValuesOf(template, dialect) : [];
  if (values.length === 0 || (printed === 'push' && !hasPageAsData(template.masked))) return;
  const attributes = markup.elements.flatMap((element) => element.attributes);
  const valuesOf = (some: typeof attributes) => new SpanSet(some.flatMap(({ valueSpan }) => valueSpan ?? []));
  const inValue = valuesOf(attributes);
  const inFreeText = valuesOf(attributes.filter(({ name }) => FREE_TEXT_PARAMETER.test(name)));
  const inTag = new SpanSet([...markup.elements.map(({ startTag }) => startTag), ...template.hiddenTags]);
  const inSection = new SpanSet(
    Array.from(template.masked.matchAll(NOT_MARKUP), ({ 0: { length }, index }): Span => ({
      start: index,
      end: index + length,
    })),
  );
  const escapingFix = escapingFixesIn(text);
  for (const value of values) {
    // Code that stands among the attributes of a tag prints whole attributes.
    if (inSection.within(value) || (inTag.within(value) && !inValue.within(value))) continue;
    if (printed === 'config' && !value.source && !inFreeText.within(value)) continue;
    reportUnescaped(report, value, value.source, escapingFix(value));
  }
}

/** A phone reads neither a pushed URL nor a list of URIs as markup. */
function hasPageAsData(masked: string): boolean {
  const scanned = scanPush(masked, FIRMWARE['4.0']);
  if (scanned.kind === 'malformed') return false;
  return scanned.push.kind === 'data' && !looksLikeUriList(scanned.push.content, FIRMWARE['4.0']);
}

/** JSP knows `fn:` only after a directive, which goes on the first line so that the page prints nothing more. */
function escapingFixesIn(text: string): (value: UnescapedValue) => Fix | undefined {
  const knowsFunctions = /prefix=["']fn["']|xmlns:fn=/.test(text);
  const takesDirective = !text.includes('<jsp:root');
  const uri = text.includes('jakarta.tags.')
    ? 'jakarta.tags.functions'
    : 'http://java.sun.com/jsp/jstl/functions';
  const directive = insertion(text.startsWith('\ufeff') ? 1 : 0, `<%@ taglib prefix="fn" uri="${uri}" %>`);
  return ({ code, remedy, escaped }) => {
    const title = `Escape it with ${remedy}`;
    const edit = replacement(code.start, code.end, escaped);
    if (knowsFunctions || !remedy.startsWith('fn:')) return fixOf(title, edit);
    return takesDirective ? fixOf(title, directive, edit) : undefined;
  };
}
