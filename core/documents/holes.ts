import { attributeOf, type Element, type Span } from '../markup/tree';
import type { PhoneDocument } from './read-document';
import { SpanSet } from '../markup/span-set';

export function holeSpansOf(document: PhoneDocument): readonly Span[] {
  return document.kind === 'template' ? document.template.code : [];
}

/** The parts of a document that template code decides, and about which no rule may claim anything. */
export class Holes extends SpanSet {
  static readonly NONE = new Holes([]);

  static of(document: PhoneDocument): Holes {
    return new Holes(holeSpansOf(document));
  }

  /** Whether template code decides the value of the attribute, or could supply an attribute that is not there. */
  decides(element: Element, name: string): boolean {
    if (!this.within(element.startTag)) return false;
    const attribute = attributeOf(element, name);
    if (attribute) return this.within(attribute);
    const values = element.attributes.flatMap(({ valueSpan }) => valueSpan ?? []);
    const starts = [element.start, ...values.map(({ end }) => end)];
    return starts.some((start, index) =>
      this.within({ start, end: values[index]?.start ?? element.startTag.end }),
    );
  }
}
