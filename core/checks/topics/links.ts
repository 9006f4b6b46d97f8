import { FIRMWARE } from '../../facts/firmware';
import type { Fix } from '../../markup/document';
import { attributeOf, type Element, type Span } from '../../markup/tree';
import { parseInternalUri } from '../../protocol/internal-uri';
import { guess, replacing } from '../finding';
import type { Inspection, Rule, Topic } from '../topic';

const RULES = {
  'sip-link': {
    severity: 'error',
    doc: 'The phone does not follow `sip://` links. It dials with `tel://`.',
    example: {
      bad: '<a href="sip://5550142@pbx.example.com">Porter</a>',
      good: '<a href="tel://5550142">Porter</a>',
    },
  },
  'unsupported-scheme': {
    severity: 'warning',
    doc: 'Only `http://`, `https://`, `tel://` and internal URIs are documented for links, and a picture is not known to work as a `data:` URL.',
    example: {
      bad: '<a href="mailto:porter@example.com">Porter</a>',
      good: '<a href="tel://5550142">Porter</a>',
    },
  },
  'in-page-link': {
    severity: 'warning',
    doc: 'The phone cannot jump to a place within a page.',
    example: { bad: '<a href="#prices">Prices</a>', good: '<a href="/prices">Prices</a>' },
  },
} satisfies Record<string, Rule>;

type Id = keyof typeof RULES;

/** Most links: with a scheme that the phone follows, or with neither a scheme nor a leading `#`. */
const PLAIN_LINK = /^(?:https?:|tel:|[^#:\s][^:]*$)/i;

/** The host is lost, and the number may mean something else on the phone's own server. */
function dialling(href: string, span: Span): Fix[] {
  const number = /^sips?:\/*([\d+*#]+)(?:@|$)/i.exec(href)?.[1];
  return number ? [guess(replacing(`Change to "tel://${number}"`, span, `tel://${number}`))] : [];
}

function checkLink(href: string, span: Span, { report }: Inspection<Id>): void {
  const scheme = /^([a-z][a-z\d+.-]*):/i.exec(href)?.[1]?.toLowerCase();
  if (scheme === 'sip' || scheme === 'sips') {
    report(
      'sip-link',
      span,
      'The phone does not follow SIP links. Dial with tel:// and the number.',
      ...dialling(href, span),
    );
  } else if (href.startsWith('#')) {
    report('in-page-link', span, 'The phone cannot jump within a page. Link to a page of its own.');
  } else if (
    scheme &&
    !['http', 'https', 'javascript'].includes(scheme) &&
    parseInternalUri(href, FIRMWARE['4.0']).kind === 'external'
  ) {
    const message = `"${scheme}:" links are not documented for these phones. Use http://, https://, tel:// or an internal URI.`;
    report('unsupported-scheme', span, message);
  }
}

function checkImage(image: Element, { report }: Inspection<Id>): void {
  const src = attributeOf(image, 'src');
  if (!src || !/^\s*data:/i.test(src.value)) return;
  const message = '"data:" URLs are not documented for these phones. Serve the picture as a BMP file.';
  report('unsupported-scheme', src.nameSpan, message);
}

export const LINKS: Topic<Id> = {
  title: 'Links',
  rules: RULES,
  inspect: (inspection) => ({
    names: ['a', 'img'],
    element(element) {
      if (element.name === 'img') checkImage(element, inspection);
      const href = element.name === 'a' ? attributeOf(element, 'href') : undefined;
      if (!href || PLAIN_LINK.test(href.value) || !href.valueSpan) return;
      const { value, valueSpan } = href;
      // Template code often supplies the number, while the scheme before it is plain to see.
      const { length } = /^#|^[^:]*:/.exec(value)?.[0] ?? '';
      const scheme = { start: valueSpan.start, end: valueSpan.start + length };
      const span = inspection.holes.within(valueSpan) && length > 0 ? scheme : valueSpan;
      checkLink(span === scheme ? value.slice(0, scheme.end - scheme.start) : value.trim(), span, inspection);
    },
  }),
};
