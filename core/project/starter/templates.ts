import { InputError } from '../../base/errors';
import type { Model } from '../../facts/models';
import { closest, didYouMean } from '../../base/suggest';

export interface Starter {
  /** Also its folder in examples/. */
  readonly name: string;
  readonly summary: string;
  readonly needsPush?: boolean;
}

export const DEFAULT_TEMPLATE = 'hello';

/** The page with which every template starts. */
export const START_PAGE = 'index.xhtml';

export const TEMPLATES: readonly Starter[] = [
  { name: 'hello', summary: 'One page, with a link that dials and two soft keys' },
  { name: 'directory', summary: 'A staff directory with a search and click-to-dial' },
  { name: 'stock-quote', summary: 'A form that is sent by POST, and its answer' },
  { name: 'idle', summary: 'A page with a picture for the idle screen' },
  { name: 'call-back', summary: 'Messages to push to a phone: one to read, one that dials', needsPush: true },
];

export function worksOn({ needsPush }: Starter, model: Model): boolean {
  return !needsPush || model.xmlApi;
}

export function findTemplate(name: string): Starter {
  const template = TEMPLATES.find((known) => known.name === name.toLowerCase());
  if (template) return template;
  const names = TEMPLATES.map((known) => known.name);
  const suggestion = didYouMean(closest(name, names));
  throw new InputError(`Unknown template "${name}".${suggestion} The templates are ${names.join(', ')}.`);
}
