import type { FirmwareId } from './firmware';

export type ValueFormat = 'length' | 'pixels' | 'count' | 'colour';

export interface AttributeFact {
  readonly doc: string;
  /** The keywords that it takes, in lower case. */
  readonly values?: readonly string[];
  readonly format?: ValueFormat;
  /** Accepted, but with no known effect, so it is offered last. */
  readonly inert?: boolean;
  readonly since?: FirmwareId;
}

export interface ElementFact {
  readonly doc: string;
  readonly attributes: ReadonlyMap<string, AttributeFact>;
  /** Written `<br/>`. */
  readonly empty?: boolean;
  /** The elements that it belongs directly in. Undefined for ordinary content. */
  readonly parents?: readonly string[];
  /** Whether it holds only the elements that name it among their `parents`. */
  readonly structural?: boolean;
}

interface UnsupportedElement {
  /** What the author loses, and what to write instead. */
  readonly advice: string;
  /** Whether a page normally looks and works as intended without it. */
  readonly harmless?: boolean;
  /** A supported element that does the same job. */
  readonly substitute?: string;
}

type Attributes = Readonly<Record<string, AttributeFact>>;

const inert = (doc: string, values?: readonly string[]): AttributeFact => ({ doc, values, inert: true });

const CORE: Attributes = {
  id: inert('Names the element.'),
  class: inert('A CSS class. The phone has no CSS.'),
  title: inert('A tooltip. The phone has no pointer.'),
  style: inert('Inline CSS. The phone has no CSS.'),
  dir: inert('The direction of the text.', ['ltr', 'rtl']),
  lang: inert('The language of the text.'),
  'xml:lang': inert('The language of the text.'),
};

const SIDES = ['left', 'center', 'right'];
const ALIGN: AttributeFact = { doc: 'Where text sits across a cell.', values: [...SIDES, 'justify', 'char'] };

const CELL_ALIGNMENT: Attributes = {
  align: ALIGN,
  valign: { doc: 'Where text sits down a cell.', values: ['top', 'middle', 'bottom', 'baseline'] },
  char: inert('The character to line up on, with `align="char"`.'),
  charoff: { ...inert('The offset of that character, with `align="char"`.'), format: 'length' },
};

const SPANS: Attributes = {
  colspan: { doc: 'How many columns the cell covers.', format: 'count' },
  rowspan: { doc: 'How many rows the cell covers.', format: 'count' },
};

function element(
  doc: string,
  attributes: Attributes = {},
  traits: Omit<ElementFact, 'doc' | 'attributes'> = {},
): ElementFact {
  return { doc, attributes: new Map(Object.entries(attributes)), ...traits };
}

const EMPTY = { empty: true };
const ROW_GROUP = { parents: ['table'], structural: true };
const LESSER_HEADING = element('A heading on a line of its own. Expect it to look like `h1`.');

/** The elements that the phone draws or acts on. */
export const ELEMENTS: ReadonlyMap<string, ElementFact> = new Map(
  Object.entries({
    html: element('The root of a page.', { xmlns: inert('The XHTML namespace. Optional.') }, { parents: [] }),
    head: element('Holds the title. Optional.', {}, { parents: ['html'], structural: true }),
    title: element(
      'The first line of the page, large and centred. It scrolls away with the rest.',
      {},
      { parents: ['head', 'html'] },
    ),
    body: element('Holds the content. Optional.', {}, { parents: ['html'] }),
    p: element('A paragraph, which starts on a new line.'),
    br: element('Ends the line.', {}, EMPTY),
    hr: element('A horizontal line across the page.', {}, EMPTY),
    h1: element('A heading on a line of its own, no larger than body text.'),
    h2: LESSER_HEADING,
    h3: LESSER_HEADING,
    h4: LESSER_HEADING,
    h5: LESSER_HEADING,
    h6: LESSER_HEADING,
    b: element('Bold text. On the larger screens body text is bold already.'),
    u: element('Underlined text.'),
    a: element('A link that opens a page, dials a number or presses a key.', {
      href: { doc: 'A URL, `tel://` and a number, or an internal URI such as `Key:Messages`.' },
      name: inert('A bookmark. Links cannot jump to it.'),
    }),
    img: element(
      'A picture in uncompressed BMP. One wider than the page is cut off.',
      {
        src: { doc: 'The URL of the picture.' },
        width: { doc: 'Scales the picture, but only together with `height`.', format: 'length' },
        height: { doc: 'Scales the picture, but only together with `width`.', format: 'length' },
      },
      EMPTY,
    ),
    form: element('Sends its fields to a server. Forms cannot nest.', {
      action: { doc: 'The URL that receives the fields.' },
      method: { doc: '`get`, the default, carries up to 100 ASCII characters.', values: ['get', 'post'] },
      name: { doc: 'Tells the forms of a page apart.' },
    }),
    input: element(
      'A form field or button.',
      {
        type: {
          doc: 'The kind of control. The default is `text`.',
          values: ['text', 'password', 'hidden', 'checkbox', 'radio', 'submit', 'reset'],
        },
        name: { doc: 'The name under which the value is sent. Fields need one; buttons do not.' },
        value: { doc: "A field's first value, a button's caption, or what a ticked choice sends." },
        checked: { doc: 'Makes a checkbox or radio button start selected.', values: ['checked'] },
      },
      EMPTY,
    ),
    table: element(
      'Rows and columns, and the only way to align content. Tables can nest.',
      {
        align: { doc: 'Where the table sits across the page.', values: SIDES },
        border: { doc: 'The thickness of the borders in pixels; `0` for none.', format: 'pixels' },
        cellpadding: { doc: "The space inside each cell's edge.", format: 'length' },
        cellspacing: { doc: 'The space between cells.', format: 'length' },
        width: { doc: 'The width in pixels, or as a percentage.', format: 'length' },
      },
      { structural: true },
    ),
    caption: element(
      "The table's heading. It goes straight after `<table>`.",
      { align: { doc: 'Where the caption sits.', values: ['left', 'right', 'top', 'bottom'] }, ...CORE },
      { parents: ['table'] },
    ),
    thead: element('Header rows. Use with `tfoot` and `tbody`.', { ...CELL_ALIGNMENT, ...CORE }, ROW_GROUP),
    tfoot: element('Footer rows, between `thead` and `tbody`.', { ...CELL_ALIGNMENT, ...CORE }, ROW_GROUP),
    tbody: element('The main rows of a table.', { align: { ...ALIGN, values: SIDES } }, ROW_GROUP),
    tr: element(
      'A table row.',
      { align: ALIGN },
      { parents: ['table', 'thead', 'tfoot', 'tbody'], structural: true },
    ),
    td: element('A table cell.', { align: ALIGN, ...SPANS }, { parents: ['tr'] }),
    th: element(
      'A header cell. Unlike `td`, it takes a size and a background.',
      {
        ...CELL_ALIGNMENT,
        ...SPANS,
        width: { doc: 'The width in pixels, or as a percentage.', format: 'length' },
        height: { doc: 'The height in pixels.', format: 'pixels' },
        nowrap: { doc: 'Keeps the text on one line.', values: ['nowrap'] },
        bgcolor: { doc: 'The background: `#rrggbb`, `rgb(r,g,b)` or a colour name.', format: 'colour' },
        abbr: inert('A short form of the heading.'),
        axis: inert('The category of the cell.'),
        headers: inert('The ids of the header cells that describe it.'),
        scope: inert('The cells that it describes.', ['col', 'colgroup', 'row', 'rowgroup']),
        ...CORE,
      },
      { parents: ['tr'] },
    ),
    softkey: element(
      'Labels a key under the screen and gives it an action. It takes no room in the page.',
      {
        index: { doc: 'The position from the left, 1 to 8.' },
        label: { doc: "Up to 9 characters. Without it the key shows its action's own label." },
        action: { doc: 'What the key does, such as `SoftKey:Back`, or `SoftKey:Fetch;` and a URL.' },
        name: { doc: 'Tells several `SoftKey:Submit` keys apart.', since: '4.0' },
      },
      EMPTY,
    ),
  }),
);

const PLAIN = 'Expect its content as plain text.';

const UNSUPPORTED_GROUPS: readonly (readonly [names: string, fact: UnsupportedElement])[] = [
  ['strong', { advice: 'Use <b> for bold text.', substitute: 'b' }],
  ['ins', { advice: 'Use <u> to underline.', substitute: 'u' }],
  ['font i em big small sup sub bdo del s strike', { advice: 'The only styles of text are <b> and <u>.' }],
  ['pre xmp', { advice: 'End each line with <br/>, and line up columns with a table.' }],
  ['code tt kbd var dfn samp q cite', { advice: PLAIN }],
  ['span label abbr acronym noscript noframes', { advice: PLAIN, harmless: true }],
  ['div address blockquote', { advice: 'It starts no new line: use <p> or <br/>.', substitute: 'p' }],
  ['center', { advice: 'Centre content with <td align="center"> in a table of width 100%.' }],
  ['ul ol dir dl menu', { advice: 'Expect its items without indentation.', harmless: true }],
  ['li dt dd', { advice: 'It gives no bullet or new line: end each item with <br/>.' }],
  ['frame frameset iframe', { advice: 'Link to the other page instead.' }],
  ['textarea', { advice: 'Use <input type="text"/>.' }],
  ['button', { advice: 'Use <input type="submit"/>, a link or a soft key.' }],
  ['select optgroup option', { advice: 'Offer the choices as radio buttons or links.' }],
  ['fieldset legend', { advice: 'Group fields with a table or a heading.' }],
  ['isindex', { advice: 'Use a <form> with a text field.' }],
  ['map area', { advice: 'Put each picture in a link of its own.' }],
  ['col colgroup', { advice: 'Set the widths on <th> cells.' }],
  ['style link basefont', { advice: 'There is no CSS: lay the page out with tables, <b> and <u>.' }],
  ['meta', { advice: 'Send refresh and cache settings as HTTP headers.', harmless: true }],
  ['base', { advice: 'Write URLs in full, or relative to the page.' }],
  ['script applet object param', { advice: 'Nothing runs on the phone: move the logic to the server.' }],
];

/** The XHTML elements that the phone ignores. */
export const UNSUPPORTED_ELEMENTS: ReadonlyMap<string, UnsupportedElement> = new Map(
  UNSUPPORTED_GROUPS.flatMap(([names, fact]) => names.split(' ').map((name) => [name, fact] as const)),
);

const UNSUPPORTED_ATTRIBUTE_GROUPS = [
  ['a', 'charset coords hreflang rel rev shape target type', 'tabindex accesskey'],
  ['form', 'accept accept-charset target', 'enctype accesskey'],
  ['input', 'accept alt size', 'align disabled maxlength readonly src accesskey'],
  ['img', 'alt border longdesc', 'align hspace vspace ismap usemap'],
  ['table', 'summary', 'bgcolor frame rules'],
  ['tr', 'char charoff valign', 'bgcolor'],
  ['td', 'abbr axis char charoff headers height nowrap scope valign width', 'bgcolor'],
  ['tbody', 'char charoff valign', ''],
  ['head', 'profile', ''],
] as const satisfies readonly (readonly [element: string, harmless: string, missed: string])[];

/**
 * The XHTML attributes that the phone ignores, by element. An attribute is harmless when a page normally
 * serves its purpose without it.
 */
export const UNSUPPORTED_ATTRIBUTES: ReadonlyMap<
  string,
  ReadonlyMap<string, { harmless: boolean }>
> = new Map(
  UNSUPPORTED_ATTRIBUTE_GROUPS.map(([name, harmless, missed]) => {
    const rows = (names: string, fact: { harmless: boolean }) =>
      (names.match(/\S+/g) ?? []).map((attribute) => [attribute, fact] as const);
    return [name, new Map([...rows(harmless, { harmless: true }), ...rows(missed, { harmless: false })])];
  }),
);

/** Attributes that describe any element without changing it, so that ignoring them loses nothing. */
export function isDescriptiveAttribute(name: string): boolean {
  return /^(id|class|title|dir|lang|role|xmlns|(xml|xmlns|xsi):.+|(data|aria)-.+)$/.test(name);
}

/** The XHTML keywords that the phone lacks, by element and attribute. */
export const UNSUPPORTED_VALUES: ReadonlyMap<string, ReadonlyMap<string, readonly string[]>> = new Map([
  ['input', new Map([['type', ['button', 'file', 'image']]])],
  ['tbody', new Map([['align', ['justify', 'char']]])],
]);
