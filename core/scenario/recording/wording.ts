import { CALLER, type FarEndActionId, type FarEndDetails } from '../../phone/telephone/far-end';
import { isUriListType, type Push } from '../../protocol/push-message';
import { collapsed, unquoted } from '../steps/verb';

export function pressStep(key: string): string {
  return `press ${key}`;
}

/** A step would take quotes around the words for its own. */
export function isWritable(words: string): boolean {
  const text = collapsed(words);
  return text !== '' && unquoted(text) === text;
}

/** A name or words, of which the steps ignore the spacing. */
export function wordsStep(verb: string, words: string): string {
  return `${verb} ${collapsed(words)}`;
}

/** Quotes keep spaces at the ends but cannot hold a quote, so awkward text takes several steps. */
export function typeSteps(text: string): string[] {
  if (text === '') return [];
  if (text === text.trim() && !/^".*"$/.test(text)) return [`type ${text}`];
  return (text.match(/"|[^"]+/g) ?? []).map((part) => (part === '"' ? 'type "' : `type "${part}"`));
}

/** The steps that change a field's text, starting and ending with the caret at its end. */
export function editSteps(before: string, after: string): string[] {
  const [old, wanted] = [Array.from(before), Array.from(after)];
  const mismatch = old.findIndex((character, index) => character !== wanted[index]);
  const kept = mismatch < 0 ? old.length : mismatch;
  return [...old.slice(kept).map(() => pressStep('Backspace')), ...typeSteps(wanted.slice(kept).join(''))];
}

export function pushStep({ kind, priority, content, contentType }: Push): string {
  const subject = kind === 'data' && isUriListType(contentType) ? 'uri' : kind;
  const verb = `push ${subject}${priority === 'normal' ? '' : ` priority=${priority}`}`;
  const isPlain = subject !== 'data' || (isWritable(content) && collapsed(content) === content);
  return isPlain ? wordsStep(verb, content) : `${verb} ${JSON.stringify(content)}`;
}

export function farEndStep(id: FarEndActionId, { caller = CALLER, line, number }: FarEndDetails): string {
  switch (id) {
    case 'ring':
      return wordsStep('ring', `${caller.number.replace(/\s/g, '')} ${caller.name}`);
    case 'use-line':
      return `remote use line ${line ?? 1}`;
    case 'free-line':
      return `remote free line ${line ?? ''}`.trim();
    case 'stall':
    case 'proceed':
      return `network ${id}`;
    default:
      return `remote ${id} ${line === undefined ? (number ?? '') : `line ${line}`}`.trim();
  }
}
