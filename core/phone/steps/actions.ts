import { InputError } from '../../errors';
import { findKey, KEYS, type KeyName } from '../../facts/uris';
import { closest, didYouMean } from '../../suggest';
import type { Phone } from '../phone';
import { VirtualClock } from '../virtual-clock';
import { ACCOUNT_STEPS } from './account';
import { CALL_STEPS } from './calls';
import { follow, pressSoftKey, type } from './hands';
import { unquoted, type Verb } from './verb';

const LONGEST_WAIT_SECONDS = 24 * 60 * 60;

export const ACTIONS: readonly Verb[] = [
  {
    name: 'open',
    takes: 'URL',
    prepare:
      (argument) =>
      (phone, { resolveUrl = (url) => url }) => {
        phone.open(resolveUrl(unquoted(argument)));
      },
  },
  {
    name: 'press',
    takes: 'KEY',
    prepare(argument) {
      const key = keyNamed(argument);
      return (phone) => {
        phone.press(key);
      };
    },
  },
  {
    name: 'softkey',
    takes: 'LABEL',
    prepare: (label) => (phone) => {
      pressSoftKey(phone, unquoted(label));
    },
  },
  {
    name: 'follow',
    takes: 'LINK-OR-BUTTON-TEXT',
    prepare: (text) => (phone) => {
      follow(phone, unquoted(text));
    },
  },
  {
    name: 'type',
    takes: 'TEXT',
    prepare: (text) => (phone) => {
      type(phone, unquoted(text));
    },
  },
  ...CALL_STEPS,
  ...ACCOUNT_STEPS,
  {
    name: 'reboot',
    prepare: () => (phone) => {
      phone.reboot();
    },
  },
  {
    name: 'wait',
    takes: 'SECONDS',
    prepare(argument) {
      if (!/^(\d+(\.\d*)?|\.\d+)$/.test(argument) || Number(argument) > LONGEST_WAIT_SECONDS) {
        throw new InputError(`"wait" takes seconds, from 0 to ${LONGEST_WAIT_SECONDS}, not "${argument}".`);
      }
      return (phone) => wait(phone, Number(argument) * 1000);
    },
  },
];

function keyNamed(argument: string): KeyName {
  const name = argument.replace(/^Key:/i, '');
  const key = findKey(name);
  if (key) return key.name;
  const names = KEYS.map((row) => row.name);
  const meant = (findKey(`Arrow${name}`) ?? findKey(`DialPad${name}`))?.name ?? closest(name, names);
  const known = KEYS.filter(({ numbered }) => !numbered).map((row) => row.name);
  throw new InputError(
    `There is no key "${name}".${didYouMean(meant)} The keys are DialPadN, SoftKeyN, LineN, ${known.join(', ')}.`,
  );
}

function wait(phone: Phone, ms: number): Promise<void> {
  const { clock } = phone;
  if (clock instanceof VirtualClock) return clock.advance(ms, () => phone.settled());
  return new Promise((resolve) => clock.after(ms, resolve));
}
