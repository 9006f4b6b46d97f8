import type { PhoneContext, PhoneOptions } from '../context';

/** What one line key stands for. A registration with several keys has the same `Line` on each. */
export interface Line {
  /** The N of its `reg.N.*` parameters. */
  readonly registration: number;
  readonly extension: string;
  /** The text beside the line key. */
  readonly label: string;
  /** What the far end sees. It may be empty. */
  readonly displayName: string;
  /** The host in its SIP address. */
  readonly domain: string;
  /** With this many calls on each of its keys, the line is busy. */
  readonly callsPerKey: number;
}

const DEFAULT_DOMAIN = 'pbx.example.com';
const DEFAULT_CALLS_PER_KEY = 8;

/** By line key, for the lines up to the last that `reg.N.address` registers. Without any, every key is a line. */
export function linesOf(context: PhoneContext): Line[] {
  const { model, firmware } = context.target;
  const ownKeys = Math.max(1, model.lineKeys);
  const mostKeys = model.isExpandable ? firmware.lineKeyUris : ownKeys;
  const value = (registration: number, name: string): string =>
    context.settings.values.get(`reg.${registration}.${name}`)?.trim() ?? '';
  const numbers = Array.from({ length: mostKeys }, (_, index) => index + 1);
  const last = numbers.findLast((registration) => value(registration, 'address') !== '');
  const keys = numbers.slice(0, last ?? ownKeys).flatMap((registration) => {
    const count = Math.min(positive(value(registration, 'lineKeys')) ?? 1, mostKeys);
    return Array<Line>(count).fill(lineOf(registration, value.bind(null, registration), context));
  });
  return keys.slice(0, last === undefined ? ownKeys : mostKeys);
}

/** The options of a phone that has only this line, whatever its configuration registers. */
export function withOneLine<Options extends Pick<PhoneOptions, 'parameters' | 'readConfiguration'>>(
  options: Options,
  extension: string,
): Options {
  const { parameters, readConfiguration } = options;
  const narrowed = (all: ReadonlyMap<string, string>) =>
    new Map([
      ...[...all].filter(([name]) => !/^reg\.\d+\.address$/.test(name)),
      ['reg.1.address', extension],
    ]);
  return {
    ...options,
    parameters: narrowed(parameters),
    readConfiguration: readConfiguration && (() => readConfiguration().then(narrowed)),
  };
}

/** The extension in a number or a SIP address. */
export function userPartOf(address: string): string {
  return address.replace(/^sips?:|@.*/gis, '');
}

function lineOf(registration: number, value: (name: string) => string, context: PhoneContext): Line {
  const { identity, settings } = context;
  const extension = userPartOf(value('address')) || String(identity.extension + registration - 1);
  const displayName = value('displayName');
  const domains = [
    value('address').split('@')[1],
    value('server.1.address'),
    settings.values.get('voIpProt.server.1.address')?.trim(),
  ];
  return {
    registration,
    extension,
    displayName,
    domain: domains.find(Boolean) ?? DEFAULT_DOMAIN,
    label: value('label') || displayName || extension,
    callsPerKey:
      positive(value('callsPerLineKey')) ??
      positive(settings.values.get('call.callsPerLineKey')) ??
      DEFAULT_CALLS_PER_KEY,
  };
}

function positive(text = ''): number | undefined {
  return /^\s*[1-9]\d*\s*$/.test(text) ? Number(text) : undefined;
}
