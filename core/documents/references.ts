import { attributeOf, type Element, type Span } from '../markup/tree';
import type { PhoneDocument } from './read-document';
import { Holes } from './holes';

export type ReferenceRole = 'image' | 'page' | 'form';

/** An address in a document. Its span leaves out white space and the `SoftKey:Fetch;` before it. */
export interface Reference extends Span {
  readonly role: ReferenceRole;
  readonly element: Element;
  /** With character references decoded. */
  readonly address: string;
  /** The span of the address less its query and fragment. */
  readonly pathSpan: Span;
}

interface Place {
  readonly element: string;
  readonly attribute: string;
  readonly role: ReferenceRole;
  /** Matches what comes before the address. A value that it does not match holds none. */
  readonly lead: RegExp;
}

const PLACES: readonly Place[] = [
  { element: 'a', attribute: 'href', role: 'page', lead: /^\s*(softkey\s*:\s*fetch\s*;\s*)?/i },
  { element: 'img', attribute: 'src', role: 'image', lead: /^\s*/ },
  { element: 'form', attribute: 'action', role: 'form', lead: /^\s*/ },
  { element: 'softkey', attribute: 'action', role: 'page', lead: /^\s*softkey\s*:\s*fetch\s*;\s*/i },
];

const PLACES_BY_ELEMENT = new Map(PLACES.map((place) => [place.element, place]));

/** Where an element of that name has its address. */
export function addressPlaceOf(name: string): Place | undefined {
  return PLACES_BY_ELEMENT.get(name);
}

/** The part before the query and fragment. The `#` of a character reference starts neither. */
export function pathOf(address: string): string {
  const end = address.includes('#') ? address.search(/\?|(?<!&)#/) : address.indexOf('?');
  return end < 0 ? address : address.slice(0, end);
}

/** Whether the address names a scheme or a host. */
export function isAbsolute(address: string): boolean {
  return /^([a-z][a-z\d+.-]*:|[/\\]{2})/i.test(address);
}

function referenceIn(element: Element, text: string, isWanted: Wanted): Reference | undefined {
  const place = addressPlaceOf(element.name);
  const attribute = place && attributeOf(element, place.attribute);
  if (!attribute || !isWanted(attribute.value, place.role) || !attribute.valueSpan) return undefined;
  const source = text.slice(attribute.valueSpan.start, attribute.valueSpan.end);
  const lead = place.lead.exec(source)?.[0];
  if (lead === undefined) return undefined;
  const written = source.slice(lead.length).trimEnd();
  const start = attribute.valueSpan.start + lead.length;
  return {
    role: place.role,
    element,
    address: attribute.value.replace(place.lead, '').trimEnd(),
    start,
    end: start + written.length,
    pathSpan: { start, end: start + pathOf(written).length },
  };
}

/** Judges an address by the whole value of its attribute, before the work of placing it is done. */
type Wanted = (value: string, role: ReferenceRole) => boolean;

/** Every address of a page or template, also one that is only a query. */
export function addressesOf(document: PhoneDocument): Reference[] {
  return [...eachAddress(document, () => true)];
}

const mayHaveAddress = ({ name, attributes }: Element): boolean =>
  attributes.length > 0 && PLACES_BY_ELEMENT.has(name);

function* eachAddress(document: PhoneDocument, isWanted: Wanted): Generator<Reference> {
  if (document.kind !== 'page' && document.kind !== 'template') return;
  for (const element of document.markup.elements.filter(mayHaveAddress)) {
    const reference = referenceIn(element, document.text, isWanted);
    if (reference) yield reference;
  }
}

/**
 * The addresses of a page or template, less those whose path template code decides. A push has none to
 * follow, because the phone adds them to an address from its configuration.
 */
export function referencesOf(document: PhoneDocument): Reference[] {
  return [...eachReference(document, () => true)];
}

/** The same one by one, so that what is wanted can depend on those before. */
export function* eachReference(document: PhoneDocument, isWanted: Wanted): Generator<Reference> {
  const holes = Holes.of(document);
  for (const reference of eachAddress(document, isWanted)) {
    if (pathOf(reference.address) !== '' && !holes.within(reference.pathSpan)) yield reference;
  }
}
