import { RULES } from '../../core/checks/rules';
import { RULE_LEVELS } from '../../core/project/parse-project';
import { FIRMWARE_IDS } from '../../core/facts/firmware';
import { TARGET_MODELS } from '../../core/facts/models';
import { FIRMWARE_SPELLINGS, MODEL_SPELLINGS } from '../../core/facts/target';
import type { Generator } from '../lib/generated';

const ref = (name: string) => ({ $ref: `#/definitions/${name}` });

const oneOrMany = (name: string, description: string) => ({
  description,
  anyOf: [{ type: 'array', items: ref(name) }, ref(name)],
});

/** The patterns of a schema have no flag for ignoring case. */
const inAnyCase = ({ source }: RegExp): string =>
  source.replace(/\\.|a-z|[a-z]/g, (piece) => {
    if (piece.startsWith('\\')) return piece;
    return piece === 'a-z' ? 'a-zA-Z' : `[${piece}${piece.toUpperCase()}]`;
  });

/** The reader takes `650` and `"SPIP_650"` for `"650"`, but only the last is offered. */
const nameOrNumber = (names: readonly string[], spellings: RegExp) => ({
  anyOf: [
    { enum: names },
    { type: 'number', doNotSuggest: true, enum: names.map(Number).filter(Number.isFinite) },
    {
      type: 'string',
      pattern: inAnyCase(spellings),
      patternErrorMessage: `Give one of ${names.join(', ')}.`,
    },
  ],
});

const filters = (description: string) => ({
  description,
  type: 'object',
  additionalProperties: oneOrMany('field', 'The fields of a record that this form field is compared with.'),
});

const rules = () =>
  Object.fromEntries(
    [...RULES].map(([id, { doc, severity }]) => [
      id,
      { markdownDescription: doc, default: severity, allOf: [ref('severity')] },
    ]),
  );

const schema = () => ({
  $schema: 'http://json-schema.org/draft-07/schema#',
  $comment: 'Written by npm run generate from scripts/generators/schema.ts.',
  title: 'Microbrowser Studio project',
  type: 'object',
  allowComments: true,
  allowTrailingCommas: true,
  required: ['version'],
  dependencies: { appCommand: ['appUrl'] },
  additionalProperties: false,
  properties: {
    $schema: { type: 'string' },
    version: { const: 1, description: 'The version of this format.' },
    models: oneOrMany(
      'model',
      'The models that every page must work on. The first is the one that is drawn. The default is 650.',
    ),
    firmware: {
      description: 'The firmware profile. A model that cannot run it gets the nearest one that it can.',
      allOf: [ref('firmware')],
    },
    pages: oneOrMany('pattern', 'The files that are phone pages.'),
    idlePages: oneOrMany('pattern', 'The files that are pages of the idle display.'),
    exclude: oneOrMany('pattern', 'The files and folders to leave alone.'),
    rules: {
      description: 'The severity of rules, by rule id.',
      type: 'object',
      properties: rules(),
      additionalProperties: ref('severity'),
    },
    appUrl: {
      description: 'The URL at which the running app serves appRoot.',
      type: 'string',
      pattern: '^https?://[^/?#@]+(/[^?#]*)?$',
      examples: ['http://localhost:8080/'],
    },
    appCommand: {
      description:
        'The command that starts the server at appUrl. It runs in the folder of this file, when nothing answers there.',
      type: 'string',
      pattern: '\\S',
      examples: ['php -S 127.0.0.1:8000', 'npm start'],
    },
    appRoot: {
      description: "The folder that appUrl serves. The default is this file's folder.",
      allOf: [ref('path')],
    },
    forms: {
      description: "Addresses that are answered from a template, by their path from this file's folder.",
      type: 'object',
      propertyNames: ref('path'),
      additionalProperties: ref('form'),
    },
    certificates: oneOrMany('path', 'PEM files of certificate authorities for the emulated phone to trust.'),
    config: oneOrMany('path', 'Phone configuration files or master files. The first value found wins.'),
    phones: {
      description: 'Phones, by a name of your choice. Passwords never go here.',
      type: 'object',
      additionalProperties: { anyOf: [ref('phone'), ref('address')] },
    },
    groups: {
      description: 'Groups of phones, by a name of your choice.',
      type: 'object',
      additionalProperties: {
        description: 'Names from phones.',
        anyOf: [{ type: 'array', items: { type: 'string' } }, { type: 'string' }],
      },
    },
  },
  definitions: {
    model: nameOrNumber(
      TARGET_MODELS.map(({ id }) => id),
      MODEL_SPELLINGS,
    ),
    firmware: nameOrNumber(FIRMWARE_IDS, FIRMWARE_SPELLINGS),
    pattern: {
      description:
        "A glob from this file's folder. A folder stands for all that it holds, and ! in front takes files out again.",
      type: 'string',
      minLength: 1,
      maxLength: 1024,
    },
    path: {
      type: 'string',
      pattern: '^(?![\\\\/]|[A-Za-z][A-Za-z0-9+.-]*:).',
      patternErrorMessage: 'Give a path relative to this file.',
    },
    field: { type: 'string', minLength: 1 },
    form: {
      type: 'object',
      required: ['template'],
      dependencies: { contains: ['records'], exact: ['records'] },
      additionalProperties: false,
      properties: {
        template: { description: 'The Mustache template of the answer.', allOf: [ref('path')] },
        records: { description: 'A JSON file that holds a list of objects.', allOf: [ref('path')] },
        contains: filters('Form fields whose words a record must contain, ignoring case and accents.'),
        exact: filters('Form fields whose value a record must have exactly.'),
        limit: { description: 'The most records to show. The default is all.', type: 'integer', minimum: 1 },
      },
    },
    address: {
      description: 'A host, host:port, or an http or https URL.',
      type: 'string',
      pattern: '^[^@]+$',
      patternErrorMessage: 'An address holds no user name or password.',
    },
    phone: {
      type: 'object',
      required: ['address'],
      additionalProperties: false,
      properties: {
        address: ref('address'),
        user: { description: 'The value of apps.push.username on the phone.', type: 'string', minLength: 1 },
        pollUser: {
          description: 'The value of apps.statePolling.username on the phone. The default is user.',
          type: 'string',
          minLength: 1,
        },
        allowTls1: {
          description: 'Lets this phone use TLS 1.0 and weak ciphers for HTTPS.',
          type: 'boolean',
        },
        model: ref('model'),
        firmware: ref('firmware'),
      },
    },
    severity: { enum: RULE_LEVELS },
  },
});

export const generator: Generator = {
  file: 'schemas/microbrowser.schema.json',
  content: () => JSON.stringify(schema()),
};
