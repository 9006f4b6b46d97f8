/** Picks, from all the texts that a program writes, those that are for the phones. */

import { parseMarkup } from '../../markup/parse';
import { kindOfOutput } from '../kinds';
import type { PhoneDocument } from '../read-document';
import * as signs from '../signs';
import { MARKUP, TEXT, type Code } from '../templates/code';
import { parseTemplate } from '../templates/parse';
import { Template } from '../templates/template';
import { splitAt } from './formats';
import { sliceOf, type Literal } from './literal';
import type { Emission } from './memory';
import { ProgramOutput, type Segment } from './output';
import { DOCUMENT_START, render, type Piece } from './render';
import { hole, leavesOf, mapLeaves, type Hole, type Value } from './values';

/** `marked` has a sign of these phones, `plain` has none either way, and `part` is a fragment without one. */
type Audience = 'message' | 'marked' | 'plain' | 'part' | 'web' | 'none';

interface Text {
  readonly text: string;
  readonly code: readonly Code[];
  readonly literals: readonly Segment<Literal>[];
  readonly holes: readonly Segment<Hole>[];
}

/** One character stands for each piece of code. */
const CODE = '_';
/** The marks that other code may still fill in. */
const PLACEHOLDER =
  /\{[{%#][^]*?[}%#]\}|<%[^]*?%>|%(?:\(\w+\)|\d\$)?[sd]\b|[$#]?\{[\w.:]*\}|\$[a-z_]\w*|([@_%#])\1?[A-Z_]{3,}\1/g;
const PATTERN_SIGN = /\.[*+]\??[)<]|\[\^|\\[sdw]/;
const HEADERS = /^(?:[\w-]+: .*\r?\n)+\r?\n/;

export function outputsOf(emissions: readonly Emission[], source: string): ProgramOutput[] {
  const hasUriLists = /spipx/i.test(source);
  const seen = new Set<unknown>();
  const texts = emissions.flatMap(({ value, how }) => {
    if (seen.has(value) || !leavesOf(value).some((leaf) => mayMatter(leaf, hasUriLists))) return [];
    seen.add(value);
    return render(how === 'printed' ? value : withoutPlaceholders(value)).flatMap((pieces) => {
      const text = assemble(withoutPreamble(pieces));
      const key = [
        text.text,
        ...text.literals.map(({ piece }) => piece.offsets[0]),
        ...text.holes.map(({ piece }) => piece.place.start),
      ].join();
      if (seen.has(key)) return [];
      seen.add(key);
      return [{ ...text, audience: audienceOf(text.text, how, hasUriLists) }];
    });
  });
  const wanted = wantedAudiences(new Set(texts.map(({ audience }) => audience)), source);
  return texts
    .filter(({ audience }) => wanted.includes(audience))
    .map((text) => new ProgramOutput(documentOf(text), text.literals, text.holes));
}

function mayMatter(leaf: Value, hasUriLists: boolean): boolean {
  return (
    leaf.kind === 'literal' &&
    (leaf.text.includes('<') || (hasUriLists && signs.startsWithPhoneUri(`${leaf.text}0`)))
  );
}

/** A program that sends pushes often has a plain web form for that, so only a phone page vouches for other pages. */
function wantedAudiences(present: ReadonlySet<Audience>, source: string): Audience[] {
  const isMarked = signs.PUSH_ROOT.test(source) || signs.hasPhoneMarkup(source) || present.has('message');
  if (!isMarked && !present.has('marked')) return ['plain', 'part', 'web'];
  const hasOtherPages = present.has('web') || (present.has('plain') && !present.has('marked'));
  return [
    'message',
    'marked',
    ...(present.has('marked') ? ['plain' as const] : []),
    ...(hasOtherPages ? [] : ['part' as const]),
  ];
}

function audienceOf(text: string, how: Emission['how'], hasUriLists: boolean): Audience {
  if (hasUriLists && how !== 'kept' && signs.startsWithPhoneUri(text)) return 'message';
  if (!/^[\s_]*</.test(text) && !(how === 'printed' && signs.hasHtmlTags(text))) return 'none';
  if (how !== 'printed' && PATTERN_SIGN.test(text)) return 'none';
  if (signs.PUSH_ROOT.test(text))
    return signs.PHONE_REPORT.test(text) || !text.includes('</') ? 'none' : 'message';
  if (signs.isConfiguration(text)) return signs.hasPhoneParameters(text) ? 'message' : 'none';
  if (signs.hasPhoneMarkup(text)) return 'marked';
  if (signs.isOtherMakers(text) || signs.foreignRootOf(text) !== undefined || !signs.hasHtmlTags(text))
    return 'none';
  if (signs.foreignSignOf(text)) return 'web';
  if (signs.hasDialLink(text)) return 'marked';
  if (signs.PAGE_FRAME.test(text)) return 'plain';
  return how === 'kept' ? 'none' : 'part';
}

function withoutPlaceholders(value: Value): Value {
  return mapLeaves(value, (leaf) =>
    leaf.kind === 'literal'
      ? splitAt(leaf, PLACEHOLDER, (_match, { offsets: [start = 0] }) =>
          hole({ start, end: start }, 'markup'),
        )
      : leaf,
  );
}

/** Leaves out the headers of a CGI script, and lines for a log, where they come before the document. */
function withoutPreamble(pieces: readonly Piece[]): readonly Piece[] {
  const textOf = (piece: Piece): string => (piece.kind === 'literal' ? piece.text : CODE);
  const first = pieces.findIndex((piece) => textOf(piece).includes('<'));
  const lead = pieces
    .slice(0, first < 0 ? undefined : first + 1)
    .map(textOf)
    .join('');
  let skipped = HEADERS.exec(lead)?.[0].length ?? 0;
  if (skipped === 0 && /^[^<]*[^\s<_][^<]*\n$/.test(lead.slice(0, Math.max(0, lead.search(DOCUMENT_START)))))
    skipped = lead.search(DOCUMENT_START);
  if (skipped === 0) return pieces;
  return pieces.flatMap((piece) => {
    const cut = Math.max(0, skipped);
    skipped -= textOf(piece).length;
    if (skipped >= 0) return [];
    return cut > 0 && piece.kind === 'literal' ? [sliceOf(piece, cut)] : [piece];
  });
}

function assemble(pieces: readonly Piece[]): Text {
  const result = {
    text: '',
    code: new Array<Code>(),
    literals: new Array<Segment<Literal>>(),
    holes: new Array<Segment<Hole>>(),
  };
  for (const piece of pieces) {
    const start = result.text.length;
    result.text += piece.kind === 'literal' ? piece.text : CODE;
    const end = result.text.length;
    if (piece.kind === 'literal') result.literals.push({ start, end, piece });
    else {
      const { prints, flow } = piece.kind === 'flow' ? piece : piece.holds === 'markup' ? MARKUP : TEXT;
      result.code.push({ start, end, prints, flow });
      if (piece.kind === 'hole') result.holes.push({ start, end, piece });
    }
  }
  return result;
}

/** A whole document with nothing computed in it is held to every rule, as if it stood in a file. */
function documentOf({ text, code }: Text): PhoneDocument {
  if (signs.startsWithPhoneUri(text)) return { kind: 'uri-list', text: withoutComputedLines(text, code) };
  const kind = kindOfOutput('', text);
  if (code.length === 0 && kind !== 'uri-list' && /<(html|PolycomIPPhone)\b[^]*<\/\1\s*>/i.test(text))
    return { kind, text, markup: parseMarkup(text) };
  const template = new Template(text, code);
  return { kind: 'template', text, markup: parseTemplate(template), template, dialect: undefined };
}

function withoutComputedLines(text: string, code: readonly Code[]): string {
  const { masked } = new Template(text, code);
  return masked.replace(/.+/g, (line: string, start: number) => {
    const isComputed = code.some(
      (piece) => piece.prints !== 'nothing' && piece.start >= start && piece.start < start + line.length,
    );
    return isComputed ? ' '.repeat(line.length) : line;
  });
}
