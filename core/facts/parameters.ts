import type { FirmwareId } from './firmware';
import { ROWS, type ParameterType, type Range, type Row, type ValueFacts } from './parameter-rows';

export type { ParameterType, Range };

export type ParameterName = keyof typeof ROWS;

type NameOfType<Type extends ParameterType> = {
  [Name in ParameterName]: (typeof ROWS)[Name]['type'] extends Type ? Name : never;
}[ParameterName];

export type FlagName = NameOfType<'flag'>;
export type NumberName = NameOfType<'integer'>;

export interface Parameter extends Row {
  readonly name: ParameterName;
  readonly since: FirmwareId;
}

function isParameterName(name: string): name is ParameterName {
  return Object.hasOwn(ROWS, name);
}

const described = (name: ParameterName): Parameter => ({ name, since: '3.1', ...ROWS[name] });

export const PARAMETERS: readonly Parameter[] = Object.keys(ROWS).filter(isParameterName).map(described);

const BY_NAME = new Map(PARAMETERS.map((parameter) => [parameter.name, parameter]));

export function parameterNamed(name: ParameterName): Parameter {
  return BY_NAME.get(name) ?? described(name);
}

export function findParameter(name: string): Parameter | undefined {
  return isParameterName(name) ? parameterNamed(name) : undefined;
}

export function valueFacts(parameter: Parameter, firmware: FirmwareId): ValueFacts {
  return { default: parameter.default, range: parameter.range, ...parameter.on?.[firmware] };
}

const IGNORED: readonly RegExp[] = [
  /^mb\.ssawc\.(enabled|call\.mode)$/,
  /^mb\.launchpad\.enabled$/,
  /^mb\.main\.\d+\.(url|icon|text)$/,
  /^mb\.main\.toolbar\.autoHide\.enabled$/,
  /^apps\.ucdesktop\./,
  /^httpd\.(ta\.enabled|ta\.port|lp\.port)$/,
  /^res\.finder\.minFree$/,
];

/** Real parameters that stand among ours, and change nothing about an app. */
export function isIgnoredParameter(name: string): boolean {
  return IGNORED.some((pattern) => pattern.test(name));
}

/** What VVX phones add, each with its factory value. */
const VVX_PARAMETERS: readonly (readonly [name: RegExp, factoryValue: string])[] = [
  [/^apps\.\d+\.(label|url)$/, ''],
  [/^apps\.restapi\.enabled$/, '0'],
  [/^apps\.telNotification\.(appInitialization|networkUp|taInitialization|uiInitialization)Event$/, '0'],
  [/^mb\.idleRefresh\.onFailure$/, '60'],
  [/^mb\.main\.loadWebImages$/, '1'],
  [/^mb\.main\.reloadPage$/, '0'],
];

/** Undefined unless only VVX phones have the parameter. */
export function vvxFactoryValueOf(name: string): string | undefined {
  return VVX_PARAMETERS.find(([pattern]) => pattern.test(name))?.[1];
}

/** Wrong names that Polycom's own guide prints, each with the name that works. */
export const MISPRINTED_PARAMETERS: ReadonlyMap<string, ParameterName> = new Map([
  ['apps.statePoling.responseMode', 'apps.statePolling.responseMode'],
  ['apps.serverRootURL', 'apps.push.serverRootURL'],
  ['apps.telNotification.userLogInOut', 'apps.telNotification.userLogInOutEvent'],
  ['apps.telNotification.callStateChange', 'apps.telNotification.callStateChangeEvent'],
]);

const LINE_PARAMETERS: readonly RegExp[] = [
  /^reg\.[1-9]\d*\.(address|displayName|label|lineKeys|callsPerLineKey|server\.1\.address)$/,
  /^dialplan\.[1-9]\d*\.digitmap(\.timeOut)?$/,
  /^(voIpProt\.server\.1\.address|call\.callsPerLineKey)$/,
];

/** Whether the emulated phone reads this parameter to set up its lines. */
export function isLineParameter(name: string): boolean {
  return LINE_PARAMETERS.some((pattern) => pattern.test(name));
}
