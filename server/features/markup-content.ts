import { MarkupKind, type MarkupContent } from 'vscode-languageserver';
import { asPlainText } from '../../core/base';

/** `formats` are those that the editor has offered for this kind of text. */
export function markupContent(markdown: string, formats: readonly MarkupKind[] = []): MarkupContent {
  return formats.includes(MarkupKind.Markdown)
    ? { kind: MarkupKind.Markdown, value: markdown }
    : { kind: MarkupKind.PlainText, value: asPlainText(markdown) };
}
