import { isAtLeast } from '../facts/firmware';
import {
  PARAMETERS,
  type FlagName,
  type NumberName,
  type Parameter,
  type ParameterName,
} from '../facts/parameters';
import { replaceLogin } from '../base/logins';
import type { Target } from '../facts/target';
import { isValidWebUrl } from '../base/urls';
import { PASSWORD_PLACEHOLDER } from './generate';
import type { PhoneConfiguration } from './phone-files';
import { Settings } from './settings';
import { expectedValue, messageTypeMeaning } from './values';

export interface EffectiveValue {
  readonly name: string;
  /** With any password masked. */
  readonly value: string;
  /** The URL of the file whose value wins. Undefined when no file sets it. */
  readonly source: string | undefined;
  /** The files whose other values lose. */
  readonly overrides: readonly string[];
  readonly note: string | undefined;
}

export interface ConfiguredFeature {
  readonly name: string;
  readonly works: boolean;
  readonly detail: string;
}

const MASK = '********';
const EVENT = /^apps\.telNotification\.(\w+)Event$/;
const LISTENER = /^apps\.telNotification\..*URL$/;

/** The `mb.*` and `apps.*` parameters that the firmware has, and any that a file sets in vain. */
export function effectiveValues(configuration: PhoneConfiguration, { firmware }: Target): EffectiveValue[] {
  const settings = new Settings(firmware, configuration.values);
  return PARAMETERS.filter(({ name }) => /^(mb|apps)\./.test(name))
    .filter(({ name, since }) => isAtLeast(firmware, since) || configuration.values.get(name))
    .map((parameter) => {
      const [winner, ...losers] = configuration.assignments.filter(({ name }) => name === parameter.name);
      return {
        name: parameter.name,
        value: shown(parameter, effective(parameter, settings)),
        source: winner?.url,
        overrides: losers.filter(({ value }) => value !== winner?.value).map(({ url }) => url),
        note: noteOn(parameter, winner?.value, settings),
      };
    });
}

/** What a phone with these values can do, and what each of the rest lacks. */
export function features({ values }: PhoneConfiguration, { model, firmware }: Target): ConfiguredFeature[] {
  const settings = new Settings(firmware, values);
  const url = (name: ParameterName): string => withoutLogin(settings.text(name));
  const needUrl = (name: ParameterName): string[] =>
    isValidWebUrl(settings.text(name)) ? [] : [`a URL in ${name}`];
  const need = (...names: ParameterName[]): string[] => names.filter((name) => settings.text(name) === '');
  const api = model.xmlApi ? [] : [`a model with the XML API, which the ${model.name} lacks`];
  const server = [...api, ...(settings.flag('httpd.enabled') ? [] : ['httpd.enabled="1"'])];

  const messageType = settings.number('apps.push.messageType');
  const push = [
    ...server,
    ...need('apps.push.username', 'apps.push.password'),
    ...(messageType === 0 ? ['an apps.push.messageType above 0'] : []),
  ];
  const events = PARAMETERS.map(({ name }) => name)
    .filter(isEventFlag)
    .filter((name) => settings.flag(name));
  const listeners = PARAMETERS.filter(({ name }) => LISTENER.test(name))
    .map(({ name }) => url(name))
    .filter(isValidWebUrl);
  const isAnswered = !settings.flag('apps.statePolling.responseMode');

  return [
    feature('Applications key', needUrl('mb.main.home'), `opens ${url('mb.main.home')}`),
    feature('Idle page', needUrl('mb.idleDisplay.home'), `shows ${url('mb.idleDisplay.home')}`),
    feature('Data push', push, `takes ${messageTypeMeaning(firmware, messageType) ?? ''}`),
    feature(
      'URL push',
      [...push, ...needUrl('apps.push.serverRootURL')],
      `fetches from ${url('apps.push.serverRootURL')}`,
    ),
    feature(
      'Events',
      [
        ...api,
        ...(listeners.length > 0 ? [] : needUrl('apps.telNotification.URL')),
        ...(events.length > 0 ? [] : ['an event switched on']),
      ],
      `posts ${events.map((name) => name.replace(EVENT, '$1')).join(', ')} to ${listeners.join(', ')}`,
    ),
    feature(
      'Polling',
      [
        ...server,
        ...need('apps.statePolling.username', 'apps.statePolling.password'),
        ...(isAnswered ? [] : needUrl('apps.statePolling.URL')),
      ],
      isAnswered ? 'answers in the response' : `posts results to ${url('apps.statePolling.URL')}`,
    ),
  ];
}

export function featureLine({ name, works, detail }: ConfiguredFeature): string {
  return `${works ? 'yes' : 'no '}  ${name}: ${detail}`;
}

/** The assignment, and where it comes from. */
export function valueParts({
  name,
  value,
  source = 'default',
  overrides,
  note,
}: EffectiveValue): [string, string] {
  const origin = overrides.length > 0 ? `${source}, over ${overrides.join(', ')}` : source;
  return [`${name}="${value}"  `, `(${origin}${note ? `; ${note}` : ''})`];
}

function feature(name: string, lacks: readonly string[], does: string): ConfiguredFeature {
  return { name, works: lacks.length === 0, detail: lacks.length === 0 ? does : `needs ${lacks.join(', ')}` };
}

function isEventFlag(name: ParameterName): name is FlagName {
  return EVENT.test(name);
}

/** The value that an invalid number or flag acts as. */
function effective({ name, type }: Parameter, settings: Settings): string {
  if (type === 'integer') return String(settings.number(name as NumberName));
  return type === 'flag' ? String(Number(settings.flag(name as FlagName))) : settings.text(name);
}

function shown({ type }: Parameter, value: string): string {
  if (type === 'password') return value && MASK;
  return type === 'text' ? value : withoutLogin(value);
}

function withoutLogin(address: string): string {
  return replaceLogin(address, `${MASK}@`);
}

function noteOn(
  parameter: Parameter,
  written: string | undefined,
  { firmware }: Settings,
): string | undefined {
  if (written === undefined) return parameter.defaultIsAssumed ? 'this default is assumed' : undefined;
  if (!isAtLeast(firmware, parameter.since)) return `ignored before firmware ${parameter.since}`;
  if (written === PASSWORD_PLACEHOLDER) return 'still the placeholder';
  const expected = expectedValue(parameter, written, firmware);
  return expected && `invalid: it takes ${expected}`;
}
