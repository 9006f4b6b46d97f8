import { Settings } from '../config/settings';
import { FIRMWARE, type Firmware } from '../facts/firmware';
import { byteLength } from '../markup/encoding';
import type { Element } from '../markup/tree';
import type { CheckContext } from './context';
import type { PhoneDocument } from '../documents/read-document';
import { apiFirmware } from './targets';

interface Budget {
  readonly used: number;
  readonly limit: number;
}

/** Those that apply to the kind of document. For a template, `used` counts the markup as it is written. */
export interface Budgets {
  /** Start tags against `mb.limits.nodes`. */
  readonly tags?: Budget;
  /** The bytes of the page and its images against `mb.limits.cache`. */
  readonly bytes?: Budget;
  /** The bytes of a push, for the target with the least room left. */
  readonly push?: Budget;
}

/** The defaults stand in for limits that the configuration does not give. */
export function pageLimits({ settings, targets }: CheckContext): { tags: number; bytes: number } {
  const known = settings ?? new Settings(targets[0]?.firmware ?? FIRMWARE['3.1']);
  return { tags: known.number('mb.limits.nodes'), bytes: known.number('mb.limits.cache') * 1024 };
}

export function budgetsOf(document: PhoneDocument, context: CheckContext, imageBytes = 0): Budgets {
  if (!('markup' in document) || document.kind === 'config') return {};
  const { kind, text, markup } = document;
  if (kind === 'push') return { push: pushBudget(text, markup.elements, context) };
  const limits = pageLimits(context);
  return {
    tags: { used: markup.elements.length, limit: limits.tags },
    bytes: { used: byteLength(text) + imageBytes, limit: limits.bytes },
  };
}

function pushBudget(text: string, elements: readonly Element[], context: CheckContext): Budget | undefined {
  const data = elements.find(({ name }) => name === 'data');
  const content = data && text.slice(data.startTag.end, data.endTag?.start ?? data.end);
  const budgetOn = ({ pushLimit }: Firmware): Budget[] => {
    const counted = pushLimit.of === 'data' ? content : text;
    return counted === undefined ? [] : [{ used: byteLength(counted), limit: pushLimit.bytes }];
  };
  const room = ({ used, limit }: Budget): number => limit - used;
  return apiFirmware(context)
    .flatMap(budgetOn)
    .sort((a, b) => room(a) - room(b))[0];
}
