import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { hideQuotedPasswords, messageOf, OutputFilter } from '../core/base';
import { FileError, formatNote, type FileNote } from '../core/config';
import { Caller } from '../network/setup/caller';

interface Sink {
  write(text: string): unknown;
  readonly isTTY?: boolean;
  readonly columns?: number;
  readonly writableNeedDrain?: boolean;
  on?(event: string, listener: () => void): unknown;
  off?(event: string, listener: () => void): unknown;
}

export interface ProcessStreams {
  readonly cwd: string;
  /** The command's arguments, whose passwords are kept out of the output. */
  readonly args?: readonly string[];
  readonly stdin?: AsyncIterable<Uint8Array | string>;
  readonly stdout: Sink;
  readonly stderr: Sink;
  readonly colour: boolean;
}

const COLOUR_CODES = { red: 31, yellow: 33, blue: 34, grey: 90 } as const;
export type TextColour = keyof typeof COLOUR_CODES;

/** A line to print: plain text, or pieces of which some are coloured. */
export type OutputLine =
  string | readonly (string | { readonly text: string; readonly colour: TextColour })[];

/** What can move the cursor, start an escape sequence, break a line or reverse the text around it. */
const UNSAFE = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

const CLEAR_LINE = '\r\x1b[K';
/** A reader that has gone, such as `head`, never makes room, so its going ends the wait too. */
const END_OF_WAITING = ['drain', 'close', 'error'];

/**
 * All output passes here, so that text from a page or a file name can never act on the terminal, and no
 * password is printed.
 */
export class Terminal extends Caller {
  private readonly told = new Set<string>();
  private showsProgress = false;
  private readonly filter: OutputFilter;

  constructor(readonly streams: ProcessStreams) {
    super(streams.cwd);
    this.filter = new OutputFilter(streams.args);
  }

  /** Results, on stdout. */
  print(lines: readonly OutputLine[]): void {
    if (lines.length === 0) return;
    this.progress('');
    this.streams.stdout.write(lines.map((line) => `${this.styled(line)}\n`).join(''));
  }

  /** Lines of a file, which keep their tabs and, unless a person is reading, the CR at their ends. */
  printSource(lines: readonly string[]): void {
    const { stdout } = this.streams;
    const shown = lines.map((line) => {
      const pieces = hideQuotedPasswords(line.replace(/\r$/, '')).split('\t');
      const end = line.endsWith('\r') && !stdout.isTTY ? '\r\n' : '\n';
      return pieces.map((piece) => this.shown(piece)).join('\t') + end;
    });
    this.progress('');
    stdout.write(shown.join(''));
  }

  /** Resolves when stdout has room again, so that long output does not pile up in memory. */
  drained(): Promise<void> {
    const { stdout } = this.streams;
    if (!stdout.writableNeedDrain) return Promise.resolve();
    return new Promise((resolve) => {
      const done = (): void => {
        for (const event of END_OF_WAITING) stdout.off?.(event, done);
        resolve();
      };
      for (const event of END_OF_WAITING) stdout.on?.(event, done);
    });
  }

  /** Rewrites one status line on stderr, if that is a terminal. Empty text, or any other output, clears it. */
  progress(text: string): void {
    const { stderr } = this.streams;
    if (!stderr.isTTY || (text === '' && !this.showsProgress)) return;
    this.showsProgress = text !== '';
    // A line that wraps could not be cleared. A terminal that does not know its width reports 0.
    const width = stderr.columns !== undefined && stderr.columns > 0 ? stderr.columns : 80;
    stderr.write(CLEAR_LINE + this.shown(text).slice(0, width - 1));
  }

  printJson(value: unknown): void {
    // The escapes are JSON's own, so a program still reads the original text.
    this.print(JSON.stringify(value, undefined, 2).split('\n'));
  }

  /** A message, on stderr. */
  tell(message: string): void {
    this.progress('');
    this.streams.stderr.write(`${this.shown(message)}\n`);
  }

  /** Said once, however many pages or models it concerns. */
  warn(warning: string | FileNote): void {
    this.tellOnce(`warning: ${typeof warning === 'string' ? warning : this.describe(warning)}`);
  }

  error(error: unknown): void {
    this.tellOnce(`error: ${this.explain(error)}`);
  }

  explain(error: unknown): string {
    return error instanceof FileError ? this.describe(error.note) : messageOf(error);
  }

  async confirm(question: string): Promise<boolean> {
    if (this.streams.stdin !== process.stdin || !process.stdin.isTTY || !this.streams.stderr.isTTY)
      return false;
    const reader = (await import('node:readline/promises')).createInterface(process.stdin, process.stderr);
    const answer = await reader.question(`${this.shown(question)} [y/N] `).catch(() => '');
    reader.close();
    return /^\s*y/i.test(answer);
  }

  /** The path of a file URL, from the working directory. Any other URL stays as it is. */
  nameOf(url: string): string {
    if (!url.startsWith('file:')) return url;
    return path.relative(this.streams.cwd, fileURLToPath(url)) || '.';
  }

  private describe(note: FileNote): string {
    return formatNote(note, this.nameOf(note.url));
  }

  private tellOnce(message: string): void {
    if (!this.told.has(message)) this.tell(message);
    this.told.add(message);
  }

  private shown(text: string): string {
    return printable(this.filter.text(text));
  }

  private styled(line: OutputLine): string {
    if (typeof line === 'string') return printable(this.filter.line(line));
    const pieces = line.map((piece) => {
      if (typeof piece === 'string') return this.shown(piece);
      const text = this.shown(piece.text);
      return this.streams.colour ? `\x1b[${COLOUR_CODES[piece.colour]}m${text}\x1b[39m` : text;
    });
    return pieces.join('');
  }
}

function printable(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
