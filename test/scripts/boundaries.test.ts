import assert from 'node:assert/strict';
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { ROOT } from '../../scripts/lib/paths';

const IMPORT = '@typescript-eslint/no-restricted-imports';
const GLOBAL = 'no-restricted-globals';

const LAZY = 'no-restricted-syntax';
const ORDER = 'local/folder-order';

const CASES = [
  ['core', "export const a = import('node:fs');", LAZY],
  ['server', "export const a = import('../network/files');", LAZY],
  ['core/checks/topics', "export { a } from '../../phone/phone'; export { b } from '../finding';"],
  ['core/markup/strict', "export type { A } from '../../checks/finding';", ORDER],
  ['core/facts', "export const a = import('../screen/page');", ORDER],
  ['core/crawl', "import { a } from '../remote/curl'; export const b = a;", ORDER],
  ['core/new', "export { a } from '../base/errors';", ORDER],
  ['cli', "export { a } from '../core/checks/rules';", IMPORT],
  ['cli', "export const a = import('../core/checks/rules');", LAZY],
  ['core/markup', "export { a } from '../base/errors';"],
  ['core', "export { a } from 'fast-png';"],
  ['core', "export const a = [new TextDecoder(), new URL('a:b'), new AbortController()];"],
  ['core', 'export const a = (node: Element, document: Text) => [node, document];'],
  ['core', "export { a } from 'node:fs';", IMPORT],
  ['core', "export { a } from 'fs/promises';", IMPORT],
  ['core', "export { a } from 'undici';", IMPORT],
  ['core', "export type { A } from 'vscode';", IMPORT],
  ['core/scenario/steps', "export { a } from '../../../network/clock';", IMPORT],
  ['core', "export const a = Buffer.from('a');", GLOBAL],
  ['core', 'export const a = document.title;', GLOBAL],
  ['core', 'export const a = process.env;', GLOBAL],
  ['core', 'export const a = [setTimeout, fetch];', GLOBAL, GLOBAL],
  ['network', "export { a } from '../core/base'; export { b } from 'node:http';"],
  ['network', "export { a } from '../client/extension';", IMPORT],
  ['network', 'export const a = window;', GLOBAL],
  ['server', "export { a } from 'vscode-languageserver/node';"],
  ['server', "export { a } from 'vscode';", IMPORT],
  ['server', "export { a } from '../network/files';", IMPORT],
  ['client', "export { a } from 'vscode'; export type { B } from '../webview/phone/messages';"],
  ['client', "export { a } from '../webview/phone/main';", IMPORT],
  ['client', "export { a } from '../server/server';", IMPORT],
  ['client/push', "export { a } from '../preview/preview'; export { b } from '../base/trust';"],
  ['client/preview', "export type { A } from '../push/sender';", ORDER],
  ['client/serving', "export const a = import('../console/console');", ORDER],
  ['client/new', "export { a } from '../base/trust';", ORDER],
  ['webview/phone', "export type { A } from '../../core/base'; export const a = document.title;"],
  ['webview/phone', "export { a } from '../../core/base';", IMPORT],
  ['webview/phone', "export { a } from 'node:path';", IMPORT],
  ['cli', "export { a } from '../server/server'; export { b } from '../network/files';"],
  ['cli', "export { a } from '../client/extension';", IMPORT],
  ['cli', "export { a } from '../scripts/build';", IMPORT],
  ['cli', 'export let a: any;', '@typescript-eslint/no-explicit-any'],
];

describe('the linter', () => {
  // Rules that need types only work on files that exist.
  const eslint = new ESLint({ cwd: ROOT, overrideConfig: tseslint.configs.disableTypeChecked });

  for (const [folder, source, ...rules] of CASES) {
    it(`${rules.length > 0 ? 'refuses' : 'allows'} in ${folder}/: ${source}`, async () => {
      const [{ messages }] = await eslint.lintText(source, { filePath: `${folder}/example.ts` });
      assert.deepEqual(
        messages.map(({ ruleId, message }) => ruleId ?? message),
        rules,
      );
    });
  }
});
