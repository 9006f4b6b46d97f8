import { InputError } from '../../base/errors';
import { findKey, KEYS, type KeyName } from '../../facts/uris';
import { closest, MisspellingError } from '../../base/suggest';
import type { Phone } from '../../phone/phone';
import { VirtualClock } from '../../phone/virtual-clock';
import { ACCOUNT_STEPS } from './account';
import { CALL_STEPS } from './calls';
import { follow, pressSoftKey, type } from './user-actions';
import { StepError } from './step-error';
import { unquoted, type Verb } from './verb';

const LONGEST_WAIT_SECONDS = 24 * 60 * 60;

export const ACTIONS: readonly Verb[] = [
  {
    name: 'open idle',
    takes: 'URL',
    doc: 'Shows a page in the window of the idle screen.',
    prepare:
      (argument) =>
      async (phone, { resolveUrl = (url) => url }) => {
        phone.openIdle(await resolveUrl(unquoted(argument)));
      },
  },
  {
    name: 'open',
    doc: 'Opens a file or a URL in the browser.',
    takes: 'URL',
    prepare:
      (argument) =>
      async (phone, { resolveUrl = (url) => url }) => {
        phone.open(await resolveUrl(unquoted(argument)));
      },
  },
  {
    name: 'press',
    doc: 'Presses a key by its `Key:` name, such as `ArrowDown` or `Line1`.',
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
    doc: 'Presses the soft key with this label, also behind More.',
    takes: 'LABEL',
    prepare: (label) => (phone) => {
      pressSoftKey(phone, unquoted(label));
    },
  },
  {
    name: 'follow',
    doc: 'Moves to a link, button or menu item with the arrow keys, and selects it.',
    takes: 'LINK-OR-BUTTON-TEXT',
    prepare: (text) => (phone) => {
      follow(phone, unquoted(text));
    },
  },
  {
    name: 'type',
    doc: 'Types into the focused or next text field, or dials.',
    takes: 'TEXT',
    prepare: (text) => (phone) => {
      type(phone, unquoted(text));
    },
  },
  {
    name: 'secret',
    takes: 'VARIABLE',
    doc: 'Types the value of an environment variable, so that a password need not be in the file.',
    prepare(name) {
      if (!/^\w+$/.test(name))
        throw new InputError('"secret" takes the name of an environment variable, such as PHONE_PIN.');
      return (phone, { environment = {} }) => {
        const value = Object.hasOwn(environment, name) ? environment[name] : undefined;
        if (!value) throw new StepError(`The environment variable ${name} is not set, or is empty.`);
        phone.secrets.addValue(value);
        type(phone, value);
      };
    },
  },
  ...CALL_STEPS,
  ...ACCOUNT_STEPS,
  {
    name: 'reboot',
    doc: 'Restarts the phone, which forgets pages, cookies and calls.',
    prepare: () => (phone) => {
      phone.reboot();
    },
  },
  {
    name: 'wait',
    doc: 'Lets time pass, so that pages refresh and timers run.',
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
  throw new MisspellingError(
    `There is no key "${name}".`,
    meant,
    `The keys are DialPadN, SoftKeyN, LineN, ${known.join(', ')}.`,
  );
}

function wait(phone: Phone, ms: number): Promise<void> {
  const { clock } = phone;
  if (clock instanceof VirtualClock) return clock.advance(ms, () => phone.settled());
  return new Promise((resolve) => clock.after(ms, resolve));
}
