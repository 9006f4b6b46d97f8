import type { Assignment } from '../../config/config-document';
import { winnerOf, type FileSet } from '../../config/file-sets';
import { everyPriority } from '../../config/values';
import { isAtLeast, type Firmware } from '../../facts/firmware';
import { parameterNamed, PARAMETERS, type ParameterName } from '../../facts/parameters';
import type { Fix } from '../../markup/document';
import { fixOf, insertion } from '../../markup/edits';
import { listOf } from '../../base/wording';
import { guess, replacing } from '../finding';
import type { ConfigInspection, ConfigRule } from './config-rules';

/** Parameters that work only together. */
interface Partnership {
  readonly rule: ConfigRule;
  readonly effect: string;
  /** Setting any of these shows that the feature is wanted. */
  readonly signs: readonly ParameterName[];
  /** Each need is met by any one of its parameters. Messages name the first. */
  readonly needs: readonly (readonly [ParameterName, ...ParameterName[]])[];
}

const MESSAGE_TYPE = 'apps.push.messageType';
const EVENTS = PARAMETERS.filter(({ name }) => name.startsWith('apps.telNotification.'));
const EVENT_SWITCHES = EVENTS.filter(({ type }) => type === 'flag').map(({ name }) => name);
const EVENT_URLS = EVENTS.filter(({ type }) => type === 'url').map(({ name }) => name);

const PARTNERSHIPS: readonly Partnership[] = [
  {
    rule: 'incomplete-push',
    effect: 'The phone takes no push',
    signs: ['apps.push.username', 'apps.push.password', MESSAGE_TYPE],
    needs: [[MESSAGE_TYPE], ['apps.push.username'], ['apps.push.password']],
  },
  {
    rule: 'incomplete-events',
    effect: 'The phone posts no event',
    signs: EVENT_SWITCHES,
    needs: [['apps.telNotification.URL', ...EVENT_URLS]],
  },
  {
    rule: 'incomplete-events',
    effect: 'Events are off from the factory, and the phone reports no call',
    signs: EVENT_URLS,
    needs: [['apps.telNotification.incomingEvent', ...EVENT_SWITCHES]],
  },
  {
    rule: 'incomplete-polling',
    effect: 'A poll gets no result',
    signs: ['apps.statePolling.URL', 'apps.statePolling.username', 'apps.statePolling.password'],
    needs: [
      ['apps.statePolling.URL', 'apps.statePolling.responseMode'],
      ['apps.statePolling.username'],
      ['apps.statePolling.password'],
    ],
  },
];

/** Reports each feature once, at the first parameter of this file that asks for it. */
export function checkPartners(
  inspection: ConfigInspection,
  sets: readonly FileSet[],
  profiles: readonly Firmware[],
): void {
  const phones = sets.flatMap((set) => profiles.map((firmware) => ({ set, firmware })));
  for (const partnership of PARTNERSHIPS) {
    for (const { set, firmware } of phones) {
      const gap = gapIn(partnership, set, firmware);
      if (!gap) continue;
      const message = `${partnership.effect} without ${listOf(gap.missing.map(asWanted), 'and')}. ${cure(set, gap.missing)}`;
      const canFix = gap.missing.includes(MESSAGE_TYPE) && !inspection.markup.verdict;
      const fixes = canFix ? acceptPushes(set, gap.sign, profiles).map(guess) : [];
      inspection.report(partnership.rule, gap.sign.nameSpan, message, ...fixes);
      break;
    }
  }
}

function gapIn(
  { signs, needs }: Partnership,
  { files, own }: FileSet,
  firmware: Firmware,
): { sign: Assignment; missing: ParameterName[] } | undefined {
  const isSet = (name: ParameterName): boolean => {
    const { since, default: factory } = parameterNamed(name);
    const value = winnerOf(files, name)?.values?.get(name)?.value.trim() ?? '';
    return isAtLeast(firmware, since) && value !== '' && value !== factory;
  };
  const [sign] = signs
    .filter((name) => isSet(name) && winnerOf(files, name) === own)
    .flatMap((name) => own.values?.get(name) ?? [])
    .sort((a, b) => a.nameSpan.start - b.nameSpan.start);
  const missing = needs.filter((need) => !need.some(isSet)).map(([name]) => name);
  return sign && missing.length > 0 ? { sign, missing } : undefined;
}

function asWanted(name: ParameterName): string {
  if (name === MESSAGE_TYPE) return `${name} above 0`;
  return parameterNamed(name).type === 'flag' ? `a switch such as ${name}="1"` : name;
}

function cure({ master, files, own }: FileSet, missing: readonly ParameterName[]): string {
  const them = missing.length > 1 ? 'them' : 'it';
  if (master === undefined) return `Set ${them}, unless another file does.`;
  const earlier = files.slice(0, files.indexOf(own));
  const blocker = missing.map((name) => winnerOf(earlier, name)).find((file) => file !== undefined);
  if (blocker) return `Set ${them} in ${blocker.name}, which comes earlier in ${master} and wins.`;
  const unread = files.filter(({ values }) => !values).map(({ name }) => name);
  const caveat = unread.length > 0 ? `, unless ${listOf(unread, 'or')} does (not readable here)` : '';
  return `Set ${them} in one of the files that ${master} lists${caveat}.`;
}

function acceptPushes({ files, own }: FileSet, sign: Assignment, profiles: readonly Firmware[]): Fix[] {
  const [value, disputed] = new Set(profiles.map(everyPriority));
  if (!value || disputed || winnerOf(files.slice(0, files.indexOf(own)), MESSAGE_TYPE)) return [];
  const title = `Accept every push (${MESSAGE_TYPE}="${value}")`;
  const present = own.values?.get(MESSAGE_TYPE);
  if (present) return [replacing(title, present.valueSpan, value)];
  return [fixOf(title, insertion(sign.nameSpan.start, `${MESSAGE_TYPE}="${value}" `))];
}
