import type { Span } from '../../markup/tree';
import { extensionOf, programLanguageOf } from '../file-names';
import { dialectOf } from '../templates/dialects';
import type { ProgramOutput } from './output';

/** What a program writes for the phones. */
export interface Program {
  readonly language: string;
  /** What begins a comment that runs to the end of its line. */
  readonly lineComment: string;
  readonly outputs: readonly ProgramOutput[];
  readonly comments: readonly Span[];
  /** Strings and markup that run over several lines, inside which no comment of the language can stand. */
  readonly strings: readonly Span[];
  /** The first place whose markup could not be read, and why. */
  readonly unread: (Span & { readonly reason: 'syntax' | 'language' | 'size' }) | undefined;
  /** The name of a function of the program that escapes text. */
  readonly escaper: string | undefined;
}

export type ProgramReader = (text: string) => Program;

/** By its name or its `#!` line. Undefined for a file that is no program. */
export function languageOfProgram(fileName: string, text: string): string | undefined {
  const interpreter = /^#!.*?\b(python|node|perl|ruby|php|pwsh|\w{0,2}sh)/.exec(text)?.[1];
  const names: Readonly<Record<string, string>> = {
    python: 'Python',
    node: 'JavaScript',
    perl: 'Perl',
    ruby: 'Ruby',
    php: 'PHP',
    pwsh: 'PowerShell',
  };
  const dialect =
    programLanguageOf(fileName) ??
    (interpreter && (names[interpreter] ?? 'shell')) ??
    dialectOf(text, fileName)?.name;
  return dialect === 'PHP' || dialect === 'JSP' || programLanguageOf(fileName) || interpreter
    ? dialect
    : undefined;
}

/** Loads the grammar that a file needs, which takes a tenth of a second once. Undefined for a file that needs none. */
export async function programReaderFor(fileName: string, text: string): Promise<ProgramReader | undefined> {
  const name = languageOfProgram(fileName, text);
  if (name === undefined) return undefined;
  const [{ readProgram }, language] = await Promise.all([
    import('./read-program'),
    load(name, extensionOf(fileName)),
  ]);
  return (current) => readProgram(current, language);
}

async function load(name: string, extension: string) {
  if (name === 'PHP') return (await import('./languages/php')).PHP;
  if (name === 'Python') return (await import('./languages/python')).PYTHON;
  if (name === 'Java') return (await import('./languages/java')).JAVA;
  if (name === 'JSP') return (await import('./languages/jsp')).JSP;
  if (/^[cm]?[jt]sx?$|^$|^cgi$/.test(extension) && name.endsWith('Script'))
    return (await import('./languages/javascript')).javaScript(
      name === 'TypeScript',
      !/^[cm]?ts$/.test(extension),
    );
  return (await import('./languages/other')).otherLanguage(name);
}
