import { APP_PORT, REPORT_PORT } from '../facts/local-ports';
import { InputError } from '../base/errors';
import { isAtLeast, type Firmware } from '../facts/firmware';
import { PARAMETERS, type Parameter, type ParameterName } from '../facts/parameters';
import { escapeXml } from '../markup/escape';
import { isLoopback } from '../base/urls';
import { everyPriority, valueProblem } from './values';

export const CONFIG_FILE = 'microbrowser.cfg';
export const PASSWORD_PLACEHOLDER = 'CHANGE-ME';
const DEFAULT_USER = 'microbrowser';

interface ConfigRequest {
  readonly firmware: Firmware;
  /** This machine, as the phone reaches it: an IP address or a host name. */
  readonly address: string;
  readonly appPort?: number;
  readonly reportPort?: number;
  /** The user's own server, in place of the built-in one. */
  readonly appUrl?: string;
  readonly user?: string;
}

interface Section {
  readonly attributes: string[];
  readonly children: Map<string, Section>;
}

const NESTINGS: Readonly<Record<Firmware['configRoot'], (parameter: Parameter) => string[]>> = {
  sip: ({ nesting }) => nesting.split('/'),
  polycomConfig: ({ name }) => [1, 2].map((depth) => name.split('.').slice(0, depth).join('.')),
};

/** A file that points a phone at this machine. Throws an `InputError`. */
export function generateConfig(wish: ConfigRequest): string {
  const { firmware } = wish;
  const values = valuesFor(wish);
  const root: Section = { attributes: [], children: new Map() };
  for (const parameter of PARAMETERS.filter(({ since }) => isAtLeast(firmware, since))) {
    const value = values[parameter.name] ?? (/^apps\.telNotification\.\w+Event$/.test(parameter.name) && '1');
    if (value === false) continue;
    const problem = valueProblem(parameter, value, firmware);
    if (problem) throw new InputError(problem);
    const section = NESTINGS[firmware.configRoot](parameter).reduce(childOf, root);
    section.attributes.push(`${parameter.name}="${escapeXml(value)}"`);
  }
  return [
    '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>',
    `<!-- For firmware ${firmware.id}. List this file first in CONFIG_FILES of the master file. -->`,
    `<!-- ${PASSWORD_PLACEHOLDER} is a placeholder. Replace it in the copy on the boot server. -->`,
    ...linesOf(firmware.configRoot, root),
    '',
  ].join('\n');
}

/** What to do with the generated file, a step in each entry. */
export function installSteps(fileName: string): string[] {
  return [
    `Copy ${fileName} to the phones' boot server, and there replace both ${PASSWORD_PLACEHOLDER} placeholders with passwords of your own.`,
    `List it first in the master file (<MAC>.cfg, or else 000000000000.cfg), because the first value found wins: CONFIG_FILES="${fileName}, phone1.cfg, sip.cfg".`,
    'Restart the phone.',
  ];
}

function valuesFor(wish: ConfigRequest): Partial<Record<ParameterName, string>> {
  const { firmware, address, appPort = APP_PORT, reportPort = REPORT_PORT, user = DEFAULT_USER } = wish;
  if (!/^[a-z\d][a-z\d.-]*$/i.test(address) || address === '0.0.0.0' || !URL.canParse(`http://${address}`)) {
    throw new InputError(
      `"${address}" is not an address of this machine. Give an IPv4 address or a host name, without a port.`,
    );
  }
  if (!/^[^\p{Cc}]+$/u.test(user.trim())) throw new InputError('The user name must be one line of text.');
  const home =
    wish.appUrl === undefined ? `http://${address}:${appPort}/` : seenFromPhone(wish.appUrl, address);
  const reports = `http://${address}:${reportPort}`;
  return {
    'mb.main.home': home,
    'apps.push.messageType': everyPriority(firmware),
    'apps.push.serverRootURL': home.replace(/\/$/, ''),
    'apps.push.username': user,
    'apps.push.password': PASSWORD_PLACEHOLDER,
    'apps.telNotification.URL': `${reports}/events`,
    'apps.statePolling.URL': `${reports}/polls`,
    'apps.statePolling.username': user,
    'apps.statePolling.password': PASSWORD_PLACEHOLDER,
    'apps.statePolling.responseMode': '0',
    'up.screenCapture.enabled': '1',
  };
}

/** To a phone, `localhost` is the phone. A login in the URL must not reach the file. */
function seenFromPhone(appUrl: string, address: string): string {
  const url = new URL(appUrl);
  if (isLoopback(url.hostname)) url.hostname = address;
  return url.origin + url.pathname;
}

function childOf({ children }: Section, name: string): Section {
  const child = children.get(name) ?? { attributes: [], children: new Map() };
  children.set(name, child);
  return child;
}

function linesOf(name: string, { attributes, children }: Section): string[] {
  const indent = (line: string): string => `  ${line}`;
  if (children.size === 0) return [`<${name}`, ...attributes.map(indent), '/>'];
  const inner = [...children].flatMap(([childName, child]) => linesOf(childName, child));
  return [`<${[name, ...attributes].join(' ')}>`, ...inner.map(indent), `</${name}>`];
}
