import { isAtLeast, type Firmware } from '../facts/firmware';
import { listOf } from '../base/wording';
import type { CheckContext } from './context';

/** The distinct profiles of the targets that have soft keys and internal URIs, oldest first. */
export function apiFirmware({ targets }: CheckContext): Firmware[] {
  const profiles = new Set(targets.filter(({ model }) => model.xmlApi).map(({ firmware }) => firmware));
  return [...profiles].sort((a, b) => (isAtLeast(a, b.id) ? 1 : -1));
}

/** For a message: the targets that have no XML API. Undefined when all have it. */
export function modelsWithoutApi({ targets }: CheckContext): string | undefined {
  const names = new Set(targets.filter(({ model }) => !model.xmlApi).map(({ model }) => model.name));
  return names.size > 0 ? listOf([...names], 'and') : undefined;
}

/** The context for the rules on pages, which hold only for the microbrowser. Undefined when no target has one. */
export function onMicrobrowsers(context: CheckContext): CheckContext | undefined {
  const targets = context.targets.filter(({ model }) => model.hasMicrobrowser);
  if (targets.length === context.targets.length) return context;
  return targets.length > 0 ? { ...context, targets } : undefined;
}
