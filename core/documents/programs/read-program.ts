import type { CodeTree } from './code-tree';
import { Interpreter } from './interpreter';
import { outputsOf } from './outputs';
import type { Program } from './program';
import { ESCAPES } from './vocabulary';

export interface Language {
  readonly name: string;
  readonly lineComment: string;
  /** Whether `parse` finds only the pushes that stand whole in one string. */
  readonly findsOnlyPushes?: boolean;
  parse(text: string): CodeTree;
}

/** Larger files are generated or bundled, and would hold up the editor. */
const LARGEST_PROGRAM = 1024 * 1024;

export function readProgram(text: string, language: Language): Program {
  const { name, lineComment, findsOnlyPushes } = language;
  const known = { language: name, lineComment };
  try {
    if (text.length > LARGEST_PROGRAM) throw new RangeError();
    const tree = language.parse(text);
    const { comments, strings, error, functions } = tree;
    return {
      ...known,
      outputs: outputsOf(new Interpreter(tree, text, name).run(), text),
      comments,
      strings,
      unread: error && { ...error, reason: findsOnlyPushes ? 'language' : 'syntax' },
      escaper: functions.find(
        (node) => node.parameters.length === 1 && escapes(node.name, text.slice(node.start, node.end)),
      )?.name,
    };
  } catch (error) {
    // Code that is nested thousands deep exhausts the stack, and the interpreter has limits of its own.
    if (!(error instanceof RangeError)) throw error;
    const unread = { start: 0, end: 0, reason: 'size' } as const;
    return { ...known, outputs: [], comments: [], strings: [], unread, escaper: undefined };
  }
}

function escapes(name: string | undefined, source: string): boolean {
  return (
    name !== undefined &&
    ESCAPES.test(name) &&
    /&amp;|&#|specialchars|escape\w*\(/.test(source.slice(source.indexOf('(')))
  );
}
