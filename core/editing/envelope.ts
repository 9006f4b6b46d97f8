import type { CheckContext } from '../checks/context';
import { apiFirmware } from '../checks/targets';
import { ELEMENTS, type ElementFact } from '../facts/elements';
import type { Priority } from '../facts/firmware';
import type { Choice } from './complete-uris';

const PAYLOAD = {
  parents: ['polycomipphone'],
  attributes: new Map([
    [
      'priority',
      { doc: 'How urgent the push is. `apps.push.messageType` says which priorities get through.' },
    ],
  ]),
};

/** The elements around the content of a push, in the case that the phone insists on. */
export const ENVELOPE: ReadonlyMap<string, ElementFact> = new Map<string, ElementFact>([
  [
    'PolycomIPPhone',
    {
      doc: 'The root of a push. It holds one `Data` or one `URL`.',
      attributes: new Map(),
      parents: [],
      structural: true,
    },
  ],
  ['Data', { doc: 'A small page that travels in the push itself.', ...PAYLOAD }],
  ['URL', { doc: 'A path that the phone appends to `apps.push.serverRootURL` and fetches.', ...PAYLOAD }],
]);

const BY_LOWER_CASE = new Map([...ENVELOPE].map(([name, fact]) => [name.toLowerCase(), fact]));

/** Takes the name of a page's element or an envelope's, in lower case. */
export function elementFact(name: string): ElementFact | undefined {
  return ELEMENTS.get(name) ?? BY_LOWER_CASE.get(name);
}

const PRIORITIES: Readonly<Record<Priority, string>> = {
  normal: 'The lowest priority, and the default.',
  important: 'Goes before `normal` pushes.',
  high: 'Goes before `important` and `normal` pushes.',
  critical: 'The highest priority: shown at once.',
};

export function priorities(context: CheckContext): Choice[] {
  const [oldest] = apiFirmware(context);
  return oldest?.priorities.map((value) => ({ value, doc: PRIORITIES[value] })) ?? [];
}
