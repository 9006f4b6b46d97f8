import { applyEdits } from '../../markup/edits';
import { firstAfter, type Span } from '../../markup/tree';
import type { Code } from './code';

/** Stands for code inside an attribute value, so that the value is not blank. */
const FILLER = '_';

/** Marks code while the tags are being read. XML forbids the character, so a page has no use for it. */
const HOLE = '\uffff';

/** Here and in `ATTRIBUTE` the groups are bounded, since each repetition takes room on the stack. */
const TAG = /<\/?[\w\uffff](?:[^<>"']+|"[^"<]*"|'[^'<]*'){0,100000}>?/g;
/** Most tags with code, which need no closer look. */
const CODE_ONLY_IN_QUOTES = /^<\w+(?:\s+[\w:-]+=(?:"[^"]*"|[\w.-]+)){1,100}\s*\/?>$/;
const COMPUTED_NAME = /^<\/?(?:h|[\w:-]*[:-])?\uffff/;
const ATTRIBUTE =
  /([^\s="'<>/]*)(\s*=\s*)("[^"]*"|'[^']*'|(?:[^\s"'<>/]+|"[^"]*"|'[^']*'|\/(?!>)){0,100000})|(?:[^\s="'<>/]+\s+(?![\s=])){1,1000}|[^\s="'<>/]+|\s+/g;

interface Masked {
  /** As long as the template and with the same lines, but with its code blanked out. */
  readonly text: string;
  /** Tags that were blanked out whole, because code names or splits them. */
  readonly hiddenTags: readonly Span[];
}

export function maskCode(text: string, code: readonly Code[]): Masked {
  const edits = code.map(({ start, end }) => ({ start, end, text: HOLE.repeat(end - start) }));
  const hiddenTags: Span[] = [];
  const marked = applyEdits(text, edits).replace(TAG, (tag: string, start: number) => {
    if (!tag.includes(HOLE)) return tag;
    if (CODE_ONLY_IN_QUOTES.test(tag)) return tag.replaceAll(HOLE, FILLER);
    const span = { start, end: start + tag.length };
    if (!COMPUTED_NAME.test(tag) && (tag.endsWith('>') || !hasFlow(code, span))) {
      return tag.replace(ATTRIBUTE, maskAttribute);
    }
    hiddenTags.push(span);
    return HOLE.repeat(tag.length);
  });
  const blank = (run: string, start: number): string =>
    text.slice(start, start + run.length).replace(/[^\r\n]+/g, ({ length }) => ' '.repeat(length));
  return { text: marked.replace(/\uffff+/g, blank), hiddenTags };
}

function hasFlow(code: readonly Code[], { start, end }: Span): boolean {
  return code.slice(firstAfter(code, start), firstAfter(code, end)).some(({ flow }) => flow.length > 0);
}

function maskAttribute(whole: string, name?: string, equals = '', value = ''): string {
  if (name === undefined || !whole.includes(HOLE)) return whole;
  // A parameter such as `reg.{{ n }}.address` keeps its place, so that its value is still read.
  if (/^["']/.test(value) && /\uffff\.|\.\w{0,200}\uffff/.test(name)) {
    const lead = /^\uffff+(?=\w)/.exec(name)?.[0] ?? '';
    return lead + whole.slice(lead.length).replaceAll(HOLE, FILLER);
  }
  const isNameComputed = /(?:\uffff|[:-]\uffff+\w+|\uffff[:-]\w+|\uffff\.[\w.]+)$/.test(name.slice(-200));
  const isQuoted = /^["']/.test(value);
  if (!isNameComputed && (isQuoted || !value.includes(HOLE)))
    return name + equals + value.replaceAll(HOLE, FILLER);
  // Code that stands directly after the name of a tag must not take that name with it.
  const kept = /^[a-z]+\d?(?=\uffff+[^\uffff])/i.exec(name)?.[0] ?? '';
  return kept.padEnd(whole.length, HOLE);
}
