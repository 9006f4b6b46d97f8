import { ELEMENTS, UNSUPPORTED_ELEMENTS } from '../../facts/elements';

/** Elements that HTML authors never close, because they hold nothing. */
const EMPTY_ELEMENTS = new Set(
  'area base basefont br col frame hr img input link meta param softkey'.split(' '),
);

const BLOCKS = 'p div form table ul ol dl hr h1 h2 h3 h4 h5 h6 pre blockquote softkey';
const ROW_GROUPS = 'thead tbody tfoot';

/** For an element without an end tag, the start tags before which its author meant it to end. */
const ENDED_BY = new Map(
  Object.entries({
    head: 'body',
    title: 'body meta link base style script',
    p: BLOCKS,
    h1: BLOCKS,
    h2: BLOCKS,
    h3: BLOCKS,
    h4: BLOCKS,
    h5: BLOCKS,
    h6: BLOCKS,
    a: 'a',
    li: 'li',
    dt: 'dt dd',
    dd: 'dt dd',
    option: 'option optgroup',
    caption: `tr ${ROW_GROUPS}`,
    td: `td th tr ${ROW_GROUPS}`,
    th: `td th tr ${ROW_GROUPS}`,
    tr: `tr ${ROW_GROUPS}`,
    thead: ROW_GROUPS,
    tbody: ROW_GROUPS,
    tfoot: ROW_GROUPS,
  }).map(([name, enders]) => [name, new Set(enders.split(' '))]),
);

/** An unclosed one of these still shields what is around it from the start tags inside it. */
const CONTAINERS = new Set(['table', 'ul', 'ol', 'dl', 'select']);

/** HTML lets authors leave out these end tags, and says where each then belongs. */
const OPTIONAL_END_TAGS = new Set(`body p li dt dd option caption td th tr ${ROW_GROUPS}`.split(' '));

/** In HTML these attributes need no value. */
const FLAGS = new Set(
  'checked selected disabled readonly multiple nowrap noshade noresize compact ismap defer required'.split(
    ' ',
  ),
);

export function isHtmlElement(name: string): boolean {
  return ELEMENTS.has(name) || UNSUPPORTED_ELEMENTS.has(name);
}

export function hasOptionalEndTag(name: string): boolean {
  return OPTIONAL_END_TAGS.has(name);
}

export function isFlagAttribute(name: string): boolean {
  return FLAGS.has(name.toLowerCase());
}

export function isEmptyElement(name: string): boolean {
  return EMPTY_ELEMENTS.has(name);
}

export function isEndedBy(name: string, startTag: string): boolean {
  return ENDED_BY.get(name)?.has(startTag) ?? false;
}

export function isContainer(name: string): boolean {
  return CONTAINERS.has(name);
}
