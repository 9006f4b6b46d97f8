import { firmwareOfRoot, type Assignment } from '../../config/config-document';
import {
  belowLeastNote,
  everyPriority,
  expectedValue,
  hasPlaceholder,
  isFactoryValue,
  messageTypeMeaning,
} from '../../config/values';
import { FIRMWARE, isAtLeast, PROFILES, type Firmware } from '../../facts/firmware';
import type { Parameter } from '../../facts/parameters';
import type { Fix } from '../../markup/document';
import { fixOf, insertion } from '../../markup/edits';
import { guess, replacing } from '../finding';
import type { ConfigInspection } from './config-rules';

interface ValueCheck extends ConfigInspection {
  /** Oldest first. */
  readonly profiles: readonly Firmware[];
  readonly parameter: Parameter;
  readonly assignment: Assignment;
  /** Whether template code decides the value, or a part of it. */
  readonly isComputed: boolean;
}

const FLAG_WORDS: ReadonlyMap<string, string> = new Map([
  ...['true', 'yes', 'on', 'enabled'].map((word) => [word, '1'] as const),
  ...['false', 'no', 'off', 'disabled'].map((word) => [word, '0'] as const),
]);

/** No message quotes the value, because a URL may hold a password. */
export function checkValue(check: ValueCheck): void {
  const { profiles, parameter, assignment, report } = check;
  const { name, since } = parameter;
  const tooOld = profiles.find((firmware) => !isAtLeast(firmware, since));
  if (tooOld && !isFactoryValue(parameter, assignment.value)) {
    const message = `${name} needs firmware ${since}, so ${tooOld.id} ignores it. Remove it, or target later firmware.`;
    report('later-parameter', assignment.nameSpan, message);
  }
  if (check.isComputed || hasPlaceholder(assignment.value)) return;
  for (const firmware of profiles) {
    const expected = expectedValue(parameter, assignment.value, firmware);
    if (expected === undefined) continue;
    reportValue(check, firmware, expected);
    return;
  }
  if (name === 'apps.push.messageType') checkMessageType(check);
  checkLeast(check);
}

function checkLeast({ parameter, assignment: { value, valueSpan }, report }: ValueCheck): void {
  const message = belowLeastNote(parameter, value);
  const least = String(parameter.leastAboveZero);
  if (message)
    report('short-refresh', valueSpan, message, guess(replacing(`Change to ${least}`, valueSpan, least)));
}

function reportValue(check: ValueCheck, firmware: Firmware, expected: string): void {
  const { parameter, assignment, report } = check;
  const { name, value, valueSpan } = assignment;
  const later = PROFILES.find((profile) => !expectedValue(parameter, value, profile));
  if (later) {
    const message = `This value needs firmware ${later.id}. On ${firmware.id}, ${name} takes ${expected}.`;
    report('later-parameter', valueSpan, message);
  } else if (parameter.name === 'apps.push.serverRootURL' && !value.includes('://')) {
    const message = `The phone puts ${name} in front of pushed URLs and Play: paths, so it should be absolute. Start it with http:// and the server.`;
    report('relative-root-url', valueSpan, message, ...valueFixes(check, firmware));
  } else {
    report(
      'invalid-parameter-value',
      valueSpan,
      `${name} takes ${expected}.`,
      ...valueFixes(check, firmware),
    );
  }
}

function valueFixes({ parameter, assignment: { value, valueSpan } }: ValueCheck, firmware: Firmware): Fix[] {
  const accepts = (text: string): boolean => !expectedValue(parameter, text, firmware);
  const startsWithHost = /^(?:localhost|\d+(?:\.\d+){3}|[\w.-]+:\d+|[\w-]+(?:\.[\w-]+)+(?=\/))(?:\/|$)/.test(
    value,
  );
  if (parameter.type === 'url' && startsWithHost && accepts(`http://${value}`)) {
    return [guess(fixOf('Add http://', insertion(valueSpan.start, 'http://')))];
  }
  const meant = {
    flag: FLAG_WORDS.get(value.trim().toLowerCase()),
    address: /^http:\/\/([\w.:-]+)\/?$/i.exec(value)?.[1],
  };
  const text = parameter.type === 'flag' || parameter.type === 'address' ? meant[parameter.type] : undefined;
  return text && accepts(text) ? [guess(replacing(`Change to ${text}`, valueSpan, text))] : [];
}

/**
 * The value for "everything" is reported wherever it has lost that meaning. The others may be meant the new way,
 * so they are reported only when the file or a target belongs to the old firmware.
 */
function checkMessageType({ markup, profiles, assignment: { value, valueSpan }, report }: ValueCheck): void {
  const original = FIRMWARE['3.1'];
  const number = Number(value);
  const before = messageTypeMeaning(original, number);
  const changed = profiles.filter((firmware) => messageTypeMeaning(firmware, number) !== before);
  const [firmware] = changed;
  if (!before || !firmware) return;
  const isMixed = changed.length < profiles.length;
  const isOldFile = firmwareOfRoot(markup) === original;
  if (!isMixed && !isOldFile && String(number) !== everyPriority(original)) return;

  const same = firmware.messageTypes.findIndex((_, each) => messageTypeMeaning(firmware, each) === before);
  const now = messageTypeMeaning(firmware, number) ?? 'no push';
  const cure = isMixed ? `Give ${firmware.id} phones a file of their own, with` : 'For that, write';
  const message = `On firmware ${firmware.id} this lets ${now} through, where earlier firmware lets ${before} through. ${cure} ${String(same)}.`;
  // A value that both generations have would only be reported again.
  const isSettled = !isMixed && !messageTypeMeaning(original, same);
  const fix = replacing(`Change to ${String(same)} (${before})`, valueSpan, String(same));
  report('message-type-meaning', valueSpan, message, ...(isSettled ? [guess(fix)] : []));
}
