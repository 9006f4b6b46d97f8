import { InputError } from '../base/errors';
import { fileNameOf } from '../base/file-urls';
import { LineMap } from '../markup/line-map';

/** Something to tell the user about a place in a file. */
export interface FileNote {
  readonly url: string;
  /** Counted from 1. Undefined when the note is about the whole file. */
  readonly position?: { readonly line: number; readonly column: number };
  readonly message: string;
}

type NoteAt = (offset: number, message: string) => FileNote;

export function notesFor(url: string, text: string): NoteAt {
  let lines: LineMap | undefined;
  return (offset, message) => {
    lines ??= new LineMap(text);
    const { line, column } = lines.positionAt(offset);
    return { url, position: { line: line + 1, column: column + 1 }, message };
  };
}

/** `name:line:column: message`, which editors and terminals turn into a link. */
export function formatNote({ position, message }: FileNote, name: string): string {
  const place = position ? `:${String(position.line)}:${String(position.column)}` : '';
  return `${name}${place}: ${message}`;
}

/** A file that cannot be used. */
export class FileError extends InputError {
  override name = 'FileError';

  constructor(readonly note: FileNote) {
    super(formatNote(note, fileNameOf(note.url) ?? note.url));
  }
}
