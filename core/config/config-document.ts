import type { Model } from '../facts/models';
import type { MarkupDocument } from '../markup/document';
import type { Attribute, Span } from '../markup/tree';

export interface Assignment {
  /** As it is spelt in the file. */
  readonly name: string;
  readonly value: string;
  readonly nameSpan: Span;
  readonly valueSpan: Span;
}

/** Every parameter that a file sets, in source order. Element names play no part: working files differ in them. */
export function assignmentsIn(document: MarkupDocument): Assignment[] {
  return attributesIn(document)
    .filter(({ name }) => name.includes('.'))
    .map(({ value, nameSpan, valueSpan }) => ({
      name: document.text.slice(nameSpan.start, nameSpan.end),
      value,
      nameSpan,
      valueSpan: valueSpan ?? nameSpan,
    }));
}

export interface FileList {
  /** The strongest first. */
  readonly names: readonly string[];
  readonly span: Span;
}

const LIST = 'config_files';
const MODEL_PREFIXES = { SoundPoint: 'spip', SoundStation: 'ssip' } as const;

/** The files that a master file gives to a model. Undefined when the document is no master file. */
export function listedFiles(document: MarkupDocument, model: Model): FileList | undefined {
  const lists = attributesIn(document).filter(({ name }) => name === LIST || name.startsWith(`${LIST}_`));
  const [anyList] = lists;
  if (!anyList) return undefined;
  const own = `${LIST}_${MODEL_PREFIXES[model.family]}${model.id}`;
  const list = lists.find(({ name }) => name === own) ?? lists.find(({ name }) => name === LIST);
  const names = (list?.value ?? '').split(',').map((name) => name.trim());
  return { names: names.filter(Boolean), span: (list ?? anyList).nameSpan };
}

function attributesIn(document: MarkupDocument): Attribute[] {
  return document.elements.flatMap(({ attributes }) => attributes);
}
