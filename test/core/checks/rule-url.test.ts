import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { ruleUrl } from '../../../core/checks/rule-url';
import { RULES } from '../../../core/checks/rules';
import { ROOT } from '../../../scripts/lib/paths';

describe('ruleUrl', () => {
  it('leads to a heading of the reference page for every rule', () => {
    for (const id of RULES.keys()) {
      const url = new URL(ruleUrl(id, pathToFileURL(`${ROOT}/`).href));
      assert.ok(readFileSync(url, 'utf8').includes(`\n### ${url.hash.slice(1)}\n`), id);
    }
  });
});
