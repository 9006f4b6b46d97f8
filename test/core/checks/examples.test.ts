import 'tsx';
import assert from 'node:assert/strict';
import { checkWithFiles } from '../../../core/checks/check';
import { documentReaderFor } from '../../../core/documents/read-document';
import { RULES } from '../../../core/checks/rules';
import { Settings } from '../../../core/config/settings';
import { resolveTarget } from '../../../core/facts/target';
import { APP_URL, filesOf, page } from './helpers';

async function check(example, text) {
  const { kind = 'page', fileName = 'example', expand = (same) => same, parameters, idle } = example;
  const content = expand(kind === 'page' && !text.includes('<html') ? page(text) : text);
  const target = resolveTarget(example.model, example.firmware);
  const settings = parameters && new Settings(target.firmware, new Map(Object.entries(parameters)));
  const crawl = { failureOf: (url) => example.failures?.[url.slice(APP_URL.length)] };
  const context = {
    targets: [target],
    url: APP_URL + fileName,
    idle,
    settings,
    crawl,
    headers: example.headers,
  };
  const files = filesOf({ [fileName]: content, ...example.files?.() });
  return checkWithFiles((await documentReaderFor(text, kind, { fileName }))(content, kind), context, files);
}

describe('the examples of the rules', () => {
  for (const [id, { example }] of RULES) {
    it(`${id} reports its bad example`, async () => {
      const rules = (await check(example, example.bad)).map(({ rule }) => rule);
      assert.ok(rules.includes(id), `found only [${rules.join(', ')}]`);
    });

    it(`${id} accepts its good example, which has no error`, async () => {
      const findings = await check(example, example.good);
      assert.deepEqual(
        findings.filter(({ rule, severity }) => rule === id || severity === 'error'),
        [],
      );
    });
  }
});
