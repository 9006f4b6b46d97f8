import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { generatedText, generators } from '../../scripts/lib/generated';
import { ROOT } from '../../scripts/lib/paths';

describe('generated files', () => {
  for (const generator of generators()) {
    it(`${generator.file} is up to date (if not: npm run generate)`, async () => {
      assert.equal(readFileSync(path.join(ROOT, generator.file), 'utf8'), await generatedText(generator));
    });
  }
});
