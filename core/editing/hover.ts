import type { CheckContext } from '../checks/context';
import type { PhoneDocument } from '../documents/read-document';
import { nameSpans } from '../checks/spelling';
import { UNSUPPORTED_ATTRIBUTES, UNSUPPORTED_ELEMENTS, type ValueFormat } from '../facts/elements';
import type { MarkupDocument } from '../markup/document';
import { holds, type Attribute, type Element, type Span } from '../markup/tree';
import type { FileReader } from '../base/ports';
import { listOf } from '../base/wording';
import { hoverConfig, hoverConfigTemplate } from './config/hover';
import { cursorAt } from './cursor';
import { elementFact } from './envelope';
import { explainReference, explainUri } from './hover-values';
import { placeInOutput } from './in-strings';
import { code, paragraphs, plain } from './markdown';
import { coversTemplateCode, isInTemplateCode, printsConfig, uriLineAt } from './places';
import { hoverScenario } from './scenario';
import { elementNamedAt } from './tags';

export interface Hover extends Span {
  readonly markdown: string;
}

const FORMATS: Readonly<Record<ValueFormat, string>> = {
  length: 'Takes a number of pixels or a percentage.',
  pixels: 'Takes a number of pixels.',
  count: 'Takes a whole number.',
  colour: 'Takes a colour.',
};

const URI_ATTRIBUTES = new Set(['a href', 'softkey action']);

const over = ({ start, end }: Span, markdown: string | undefined): Hover | undefined =>
  markdown === undefined ? undefined : { start, end, markdown };

/** What the phone makes of the thing at `offset`. */
export async function hover(
  document: PhoneDocument,
  offset: number,
  context: CheckContext,
  files?: FileReader,
): Promise<Hover | undefined> {
  if (document.kind === 'config') return hoverConfig(document.markup, offset, context, files);
  if (document.kind === 'scenario') return hoverScenario(document.text, offset);
  if (document.kind === 'program' || isInTemplateCode(document, offset)) {
    const place = placeInOutput(document, offset);
    const inner = place && (await hover(place.output.document, place.offset, context));
    const span = inner && place.output.spanInSource(inner);
    return span && over(span, inner.markdown);
  }
  if (document.kind === 'template' && printsConfig(document, context))
    return hoverConfigTemplate(document, offset, context);
  const line = uriLineAt(document, offset);
  if (line) return over(line, explainUri(document.text.slice(line.start, line.end), 'list', context));
  if (document.kind === 'uri-list') return undefined;
  const { markup } = document;
  if (!cursorAt(markup.text, offset)) return undefined;
  const found =
    hoverReference(markup, offset) ?? hoverElement(markup, offset) ?? hoverAttribute(markup, offset, context);
  return found && !coversTemplateCode(document, found) ? found : undefined;
}

function hoverReference({ text }: MarkupDocument, offset: number): Hover | undefined {
  const start = text.lastIndexOf('&', offset);
  const reference = start < 0 ? undefined : /^&#?\w+;/.exec(text.slice(start))?.[0];
  if (!reference || offset >= start + reference.length) return undefined;
  return over({ start, end: start + reference.length }, explainReference(reference));
}

function hoverElement(markup: MarkupDocument, offset: number): Hover | undefined {
  const element = elementNamedAt(markup, offset);
  const span = element && nameSpans(element).find((name) => holds(name, offset));
  return span && over(span, explainElement(element));
}

function explainElement({ name }: Element): string | undefined {
  const fact = elementFact(name);
  if (!fact) {
    const advice = UNSUPPORTED_ELEMENTS.get(name)?.advice;
    return advice && `The phone ignores ${code(`<${name}>`)}. ${plain(advice)}`;
  }
  const attributes = [...fact.attributes].filter(([, { inert }]) => !inert).map(([known]) => code(known));
  return paragraphs(fact.doc, attributes.length > 0 && `Attributes: ${attributes.join(', ')}.`);
}

function hoverAttribute(
  { elements }: MarkupDocument,
  offset: number,
  context: CheckContext,
): Hover | undefined {
  const element = elements.findLast(({ start }) => start < offset);
  const attribute = element?.attributes.find((candidate) => holds(candidate, offset));
  if (!element || !attribute) return undefined;
  const { name, value, nameSpan, valueSpan } = attribute;
  if (!valueSpan || !holds(valueSpan, offset)) return over(nameSpan, explainAttribute(element, attribute));
  if (!URI_ATTRIBUTES.has(`${element.name} ${name}`)) return undefined;
  return over(valueSpan, explainUri(value, element.name === 'a' ? 'link' : 'softkey', context));
}

function explainAttribute(element: Element, { name }: Attribute): string | undefined {
  const fact = elementFact(element.name)?.attributes.get(name);
  if (!fact) {
    const isIgnored = UNSUPPORTED_ATTRIBUTES.get(element.name)?.has(name);
    return isIgnored ? `The phone ignores ${code(name)} on ${code(`<${element.name}>`)}.` : undefined;
  }
  const { doc, values, format, inert, since } = fact;
  return paragraphs(
    doc,
    values && `Takes ${listOf(values.map(code), 'or')}.`,
    format && FORMATS[format],
    inert && 'It has no known effect on the phone.',
    since && `Needs firmware ${since}.`,
  );
}
