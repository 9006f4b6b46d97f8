import type { CheckContext } from '../checks/context';
import { apiFirmware } from '../checks/targets';
import { isAtLeast, type Firmware } from '../facts/firmware';
import { BROWSER_ACTIONS, keysOf, spellingOf, URI_TYPES, type Key } from '../facts/uris';
import { softKeyActionsOf } from '../protocol/uri-use';

/** A possible value of an attribute. */
export interface Choice {
  readonly value: string;
  readonly doc?: string;
  /** Whether the user goes on to type the rest, such as a number or a URL. */
  readonly isPrefix?: boolean;
}

const ORDINARY_LINKS: readonly Choice[] = [
  { value: 'tel://', doc: 'Dials the number that follows, exactly as written.', isPrefix: true },
  { value: 'http://', doc: 'Opens a page.', isPrefix: true },
  { value: 'https://', doc: 'Opens a page over TLS.', isPrefix: true },
];

const choice = (value: string, doc: string): Choice => ({ value, doc, isPrefix: /[:;]$/.test(value) });

function inReach(choices: Choice[], inForm: boolean): Choice[] {
  return inForm ? choices : choices.filter(({ value }) => !/^SoftKey:(Submit|Reset)$/.test(value));
}

export function softKeyUris(context: CheckContext, inForm: boolean): Choice[] {
  const [oldest] = apiFirmware(context);
  const actions = oldest ? softKeyActionsOf(oldest) : [];
  return inReach(
    actions.map(({ uri, description }) => choice(uri, description)),
    inForm,
  );
}

export function linkUris(context: CheckContext, inForm: boolean): Choice[] {
  const [oldest] = apiFirmware(context);
  return [...ORDINARY_LINKS, ...(oldest ? inReach(internalUris(oldest, context), inForm) : [])];
}

/** For a line of a URI list. */
export function listUris(context: CheckContext): Choice[] {
  const [oldest] = apiFirmware(context);
  return oldest ? internalUris(oldest, context) : [];
}

function internalUris(firmware: Firmware, context: CheckContext): Choice[] {
  const rest: Partial<Record<string, string>> = { Tel: '', Play: '', Action: 'UpdateConfig' };
  const types = URI_TYPES.filter(({ name, since }) => name in rest && isAtLeast(firmware, since));
  const actions = BROWSER_ACTIONS.filter(({ asUriSince }) => isAtLeast(firmware, asUriSince));
  const keys = keysOf(firmware).filter((key) => isOnTargets(key, context));
  return [
    ...types.map(({ name, description }) => choice(`${name}:${rest[name] ?? ''}`, description)),
    ...actions.map(({ name, description }) =>
      choice(`SoftKey:${name}${name === 'Fetch' ? ';' : ''}`, description),
    ),
    ...keys.map((key) => choice(`Key:${spellingOf(key, firmware)}`, key.description)),
  ];
}

function isOnTargets({ numbered }: Key, { targets }: CheckContext): boolean {
  if (!numbered || numbered.group === 'DialPad') return true;
  return targets.every(
    ({ model }) => numbered.number <= (numbered.group === 'Line' ? model.lineKeys : model.softKeys),
  );
}
