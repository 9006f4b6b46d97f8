import { findNodeAtLocation, type Node } from 'jsonc-parser';
import type { Severity } from '../facts/severity';
import { InputError } from '../base/errors';
import type { Firmware } from '../facts/firmware';
import type { Model } from '../facts/models';
import { parseFirmware, resolveTarget } from '../facts/target';
import { pathBeside, resolvePath } from '../base/file-urls';
import { closest, didYouMean } from '../base/suggest';
import { Globs } from './globs';
import { JsonReader, type JsonProblem, type Property } from './json-reader';
import {
  NO_PASSWORDS,
  parseAddress,
  parseAppUrl,
  parseFormPath,
  parseLimit,
  parseModel,
  parsePathInProject,
  parsePattern,
  parseRelativePath,
  withTrailingSlash,
} from './project-values';

const PROJECT_VERSION = 1;

export const PROJECT_KEYS = [
  '$schema',
  'version',
  'models',
  'firmware',
  'pages',
  'idlePages',
  'exclude',
  'rules',
  'appUrl',
  'appCommand',
  'appRoot',
  'forms',
  'certificates',
  'config',
  'phones',
  'groups',
] as const;

export const PHONE_KEYS = ['address', 'user', 'pollUser', 'allowTls1', 'model', 'firmware'] as const;

export const FORM_KEYS = ['template', 'records', 'contains', 'exact', 'limit'] as const;

export const RULE_LEVELS = ['error', 'warning', 'info', 'hint', 'off'] as const;
type RuleLevel = Severity | 'off';

export interface ProjectPhone {
  /** As the user wrote it: `host[:port]` or a URL. */
  readonly address: string;
  readonly user: string | undefined;
  readonly pollUser: string | undefined;
  readonly allowTls1?: boolean;
  readonly model: Model | undefined;
  readonly firmware: Firmware | undefined;
}

export interface FormFilter {
  readonly formField: string;
  readonly match: 'contains' | 'exact';
  readonly recordFields: readonly string[];
}

/** An address that is answered from a template. Files are named by URL. */
export interface ProjectForm {
  readonly url: string;
  readonly template: string;
  readonly records: string | undefined;
  readonly filters: readonly FormFilter[];
  readonly limit: number | undefined;
}

export interface ProjectSettings {
  readonly models: readonly Model[];
  readonly firmware: Firmware | undefined;
  readonly pages: Globs;
  readonly idlePages: Globs;
  readonly exclude: Globs;
  readonly rules: Readonly<Record<string, RuleLevel>>;
  /** Where the running app serves `appRoot`. It ends in `/`. */
  readonly appUrl: string | undefined;
  /** Starts the server at `appUrl`, when a shell runs it in the project's folder. */
  readonly appCommand: string | undefined;
  /** The URL of the app's folder. It ends in `/`. */
  readonly appRoot: string;
  /** By path below the project's folder. */
  readonly forms: ReadonlyMap<string, ProjectForm>;
  /** The URLs of PEM files, whose certificate authorities the emulated phone trusts. */
  readonly certificates: readonly string[];
  /** The URLs of configuration and master files, the strongest first. */
  readonly config: readonly string[];
  readonly phones: ReadonlyMap<string, ProjectPhone>;
  /** Each holds names from `phones`, once each. */
  readonly groups: ReadonlyMap<string, readonly string[]>;
}

/** The rules by id. They lie in a later layer, so a caller that wants unknown ids reported hands them in. */
export type KnownRules = ReadonlyMap<string, unknown>;

/** Never throws. What is wrong is left out of the project, and listed in source order. */
export function parseProject(
  text: string,
  url: string,
  rules?: KnownRules,
): { project: ProjectSettings; problems: JsonProblem[] } {
  const json = new JsonReader(text);
  const root = json.root();
  const field = fieldsOf(json, root && hasOurVersion(json, root) ? root : undefined, PROJECT_KEYS);
  const globs = (key: 'pages' | 'idlePages' | 'exclude') =>
    new Globs(json.list(field(key), `A pattern in "${key}"`, parsePattern));
  const fileList = (key: 'config' | 'certificates') =>
    json.list(field(key), `A file in "${key}"`, (path) => resolvePath(parseRelativePath(path), url));
  const phones = json.properties(field('phones'), '"phones"');
  const appRoot = json.text(field('appRoot'), '"appRoot"', parseRelativePath) ?? '.';
  const project = {
    models: json.list(field('models'), 'A model', parseModel),
    firmware: json.text(field('firmware'), '"firmware"', parseFirmware),
    pages: globs('pages'),
    idlePages: globs('idlePages'),
    exclude: globs('exclude'),
    rules: Object.fromEntries(
      mapOf(json.properties(field('rules'), '"rules"'), (rule) => readRule(json, rule, rules)),
    ),
    appUrl: json.text(field('appUrl'), '"appUrl"', parseAppUrl),
    appCommand: json.text(field('appCommand'), '"appCommand"', (command) => {
      if (command.trim() === '') throw new InputError('"appCommand" is empty. Give a command, or remove it.');
      if (field('appUrl')) return command;
      throw new InputError('"appCommand" needs "appUrl", the address at which its server answers.');
    }),
    appRoot: withTrailingSlash(resolvePath(appRoot, url)),
    forms: readForms(json, field('forms'), url),
    certificates: fileList('certificates'),
    config: fileList('config'),
    phones: mapOf(phones, (phone) => readPhone(json, phone)),
    groups: mapOf(json.properties(field('groups'), '"groups"'), (group) => readGroup(json, group, phones)),
  };
  return { project, problems: json.problems.toSorted((a, b) => a.start - b.start) };
}

/** Under another version any key may mean something else, so nothing more is read. */
export function hasOurVersion(json: JsonReader, root: Node): boolean {
  const node = findNodeAtLocation(root, ['version']);
  const version = Number(node?.type === 'number' || node?.type === 'string' ? node.value : NaN);
  if (version === PROJECT_VERSION) return true;
  json.report(
    node ?? { offset: root.offset, length: 1 },
    Number.isInteger(version) && version > PROJECT_VERSION
      ? `This project file has version ${String(version)}, which needs a newer Microbrowser Studio.`
      : `The project file must be an object with "version": ${String(PROJECT_VERSION)}.`,
  );
  return false;
}

/** An unknown key is only a warning, so that a later release can add keys without a new version. */
function fieldsOf<Key extends string>(
  json: JsonReader,
  node: Node | undefined,
  keys: readonly Key[],
): (key: Key) => Node | undefined {
  const properties = json.properties(node, 'This');
  for (const { name, key } of properties.values()) {
    if (json.hasGivenUp) break;
    if (keys.some((known) => known === name)) continue;
    if (/pass(w|$)|pwd|secret/i.test(name)) json.report(key, NO_PASSWORDS);
    else json.report(key, `Unknown key "${name}" is ignored.${didYouMean(closest(name, keys))}`, 'warning');
  }
  return (key) => properties.get(key)?.value;
}

function mapOf<T>(
  properties: ReadonlyMap<string, Property>,
  read: (property: Property) => T | undefined,
): Map<string, T> {
  const values = new Map<string, T>();
  for (const property of properties.values()) {
    const value = read(property);
    if (value !== undefined) values.set(property.name, value);
  }
  return values;
}

function readRule(
  json: JsonReader,
  { name, key, value }: Property,
  rules?: KnownRules,
): RuleLevel | undefined {
  if (json.hasGivenUp) return undefined;
  if (rules && !rules.has(name)) {
    json.report(
      key,
      `Unknown rule "${name}" is ignored.${didYouMean(closest(name, rules.keys()))}`,
      'warning',
    );
  }
  return json.text(value, 'A severity', (text) => {
    const level = RULE_LEVELS.find((known) => known === text.toLowerCase());
    if (level) return level;
    throw new InputError(`Unknown severity "${text}". The severities are ${RULE_LEVELS.join(', ')}.`);
  });
}

function readPhone(json: JsonReader, { name, key, value }: Property): ProjectPhone | undefined {
  const isObject = value.type === 'object';
  const field = fieldsOf(json, isObject ? value : undefined, PHONE_KEYS);
  if (isObject && !field('address')) json.report(key, `The phone "${name}" needs an "address".`);
  const address = json.text(isObject ? field('address') : value, "A phone's address", parseAddress);
  const user = json.text(field('user'), '"user"', String);
  const pollUser = json.text(field('pollUser'), '"pollUser"', String) ?? user;
  const model = json.text(field('model'), '"model"', parseModel);
  const firmware = json.text(field('firmware'), '"firmware"', (id) =>
    model ? resolveTarget(model.id, id).firmware : parseFirmware(id),
  );
  const oldTls = field('allowTls1');
  if (oldTls && oldTls.type !== 'boolean') json.report(oldTls, '"allowTls1" is true or false.');
  const choices = oldTls?.value === true && { allowTls1: true };
  return address === undefined ? undefined : { address, user, pollUser, model, firmware, ...choices };
}

function readGroup(
  json: JsonReader,
  { name, key, value }: Property,
  phones: ReadonlyMap<string, Property>,
): string[] {
  if (phones.has(name)) json.report(key, `"${name}" names both a phone and a group. Rename one of them.`);
  const members = json.list(value, "A group's member", (member) => {
    if (phones.has(member)) return member;
    throw new InputError(`There is no phone "${member}" in "phones".`);
  });
  return [...new Set(members)];
}

function readForms(json: JsonReader, node: Node | undefined, projectUrl: string): Map<string, ProjectForm> {
  const forms = new Map<string, ProjectForm>();
  for (const property of json.properties(node, '"forms"').values()) {
    const form = readForm(json, property, projectUrl);
    const path = form && pathBeside(projectUrl, form.url);
    if (!form || path === undefined) continue;
    if (forms.has(path)) json.report(property.key, `Another form has the path "${path}" already.`);
    else forms.set(path, form);
  }
  return forms;
}

function readForm(json: JsonReader, { name, key, value }: Property, base: string): ProjectForm | undefined {
  const inProject = (path: string) => parsePathInProject(path, base);
  const field = fieldsOf(json, value, FORM_KEYS);
  const url = json.text(key, "A form's path", (path) => inProject(parseFormPath(path)));
  const template = json.text(field('template'), '"template"', inProject);
  const records = json.text(field('records'), '"records"', inProject);
  const limit = json.text(field('limit'), '"limit"', parseLimit);
  const filters = (['contains', 'exact'] as const).flatMap((match) =>
    [...json.properties(field(match), `"${match}"`).values()].map((filter) => ({
      formField: filter.name,
      match,
      recordFields: json.list(filter.value, "A record's field", String),
    })),
  );
  if (value.type === 'object' && !field('template'))
    json.report(key, `The form "${name}" needs a "template".`);
  if (filters.length > 0 && !field('records'))
    json.report(key, `The form "${name}" needs "records" to filter.`);
  return url && template ? { url, template, records, filters, limit } : undefined;
}
