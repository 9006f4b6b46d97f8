import { isAtLeast, type Firmware } from '../facts/firmware';
import {
  BROWSER_ACTIONS,
  findKey,
  RELABELLED_ACTIONS,
  SOFT_KEY_ACTIONS,
  spellingOf,
  type SoftKeyAction,
} from '../facts/uris';
import type { InternalUri } from './internal-uri';

export type UriPlace = 'softkey' | 'link' | 'list';

/** The label of a soft key that names none. An undocumented action is labelled by what it acts on. */
export function defaultLabel(uri: InternalUri, firmware: Firmware): string {
  const row = rowFor(uri, firmware, RELABELLED_ACTIONS) ?? rowFor(uri, firmware, SOFT_KEY_ACTIONS);
  if (row) return row.label;
  switch (uri.type) {
    case 'key':
      return uri.key;
    case 'softkey':
      return uri.action;
    case 'tel':
      return uri.number;
    case 'call-action':
      return uri.verb;
    case 'fetch':
      return 'Fetch';
    case 'play':
      return 'Play';
    case 'update-config':
      return 'Update';
  }
}

/** A warning when the firmware's guide does not list the URI for that place. The emulator runs it anyway. */
export function placementWarning(uri: InternalUri, place: UriPlace, firmware: Firmware): string | undefined {
  if (place !== 'softkey' && uri.type !== 'softkey' && uri.type !== 'fetch') return undefined;
  const doubt = `on firmware ${firmware.id}, so it may not work on a real phone.`;
  if (place === 'softkey') {
    return rowFor(uri, firmware, SOFT_KEY_ACTIONS)
      ? undefined
      : `This is not a documented soft key action ${doubt}`;
  }
  const action = BROWSER_ACTIONS.find(({ name }) => `SoftKey:${name}` === actionOf(uri));
  return action && !isAtLeast(firmware, action.asUriSince)
    ? `"SoftKey:${action.name}" is documented only as a soft key action ${doubt}`
    : undefined;
}

/** The documented soft key actions, each written as that firmware spells it. */
export function softKeyActionsOf(firmware: Firmware): { uri: string; description: string }[] {
  return SOFT_KEY_ACTIONS.filter(({ since }) => isAtLeast(firmware, since)).map(({ action }) => {
    const name = action.slice(action.indexOf(':') + 1);
    const key = findKey(name);
    if (key) return { uri: `Key:${spellingOf(key, firmware)}`, description: key.description };
    const description = BROWSER_ACTIONS.find((row) => row.name === name)?.description ?? '';
    return { uri: name === 'Fetch' ? `${action};` : action, description };
  });
}

function rowFor(
  uri: InternalUri,
  firmware: Firmware,
  rows: readonly SoftKeyAction[],
): SoftKeyAction | undefined {
  return rows.findLast(({ action, since }) => action === actionOf(uri) && isAtLeast(firmware, since));
}

function actionOf(uri: InternalUri): SoftKeyAction['action'] | undefined {
  if (uri.type === 'key') return `Key:${uri.key}`;
  if (uri.type === 'softkey') return `SoftKey:${uri.action}`;
  return uri.type === 'fetch' ? 'SoftKey:Fetch' : undefined;
}
