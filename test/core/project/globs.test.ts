import assert from 'node:assert/strict';
import fc from 'fast-check';
import { minimatch } from 'minimatch';
import { Globs, matchesPattern } from '../../../core/project/globs';
import { parseProject } from '../../../core/project/parse-project';
import { fuzzParameters } from '../../support/fuzz';

const OPTIONS = { dot: true, nocomment: true, nonegate: true, noext: true, platform: 'linux' };

const joined = (pieces, maxLength, separator = '') =>
  fc.array(pieces, { minLength: 1, maxLength }).map((parts) => parts.join(separator));
const pieces =
  String.raw`a a b 1 . * * * ? / / \ /**/ **/ /** /../ [ab] [!a] [^b] [a-c] [c-a] []a] [a-] [ ] - ! ( # é
  [[:digit:]] {a,b} {,a} {a,b/*} {1..3} {01..3} {a..c} {a,{b,1}} {a} ,`.split(/\s+/);
const patterns = joined(fc.constantFrom(...pieces), 6);
const names = joined(fc.constantFrom(...'aaaabb11.c-][é'), 2).filter((name) => !/^\.\.?$/.test(name));
const paths = fc.array(joined(names, 4, '/'), { minLength: 30, maxLength: 30 });
const tidied = (pattern) =>
  pattern
    .split(/[\\/]/)
    .filter((segment) => segment !== '' && segment !== '.')
    .join('/');

/** minimatch builds an invalid expression from a named class beside `-`, `#`, `,` or `!`. */
function reference(path, pattern) {
  try {
    return minimatch(path, pattern, OPTIONS);
  } catch (error) {
    return fc.pre(!(error instanceof SyntaxError));
  }
}

describe('patterns', () => {
  it('match what minimatch matches, with the contents of folders', () => {
    const property = fc.property(patterns, paths, (pattern, list) => {
      const globs = new Globs([`./${pattern}`]);
      const theirs = tidied(pattern) === '' ? '**' : `${tidied(pattern)}{,/**}`;
      for (const path of list) assert.equal(globs.matches(path), reference(path, theirs), path);
    });
    fc.assert(property, fuzzParameters(1500));
  });

  it('match what minimatch matches, as arguments', () => {
    const property = fc.property(patterns, paths, (pattern, list) => {
      for (const path of list)
        assert.equal(matchesPattern(pattern, path), reference(path, tidied(pattern)), path);
    });
    fc.assert(property, fuzzParameters(1500));
  });

  it('let the last match decide', () => {
    const globs = new Globs(['app', '!app\\vendor', 'app/vendor/ours.*']);
    const matched = ['app/', 'app/a', 'app/vendor/b', 'app/vendor/ours.php', 'b'].filter((path) =>
      globs.matches(path),
    );
    assert.deepEqual(matched, ['app/', 'app/a', 'app/vendor/ours.php']);
  });

  it('come to an end with many stars', () => {
    assert.equal(matchesPattern(`${'*a'.repeat(200)}b`, 'a'.repeat(250)), false);
    assert.equal(matchesPattern('*a'.repeat(200), 'a'.repeat(250)), true);
    assert.equal(new Globs([`${'**/a/'.repeat(100)}b`]).matches(`${'a/'.repeat(200)}c`), false);
  });

  it('are refused when their braces stand for too much', () => {
    const exclude = ['{1..999999999}', '{a,b}'.repeat(100), '{1000..9999}.xhtml'];
    const { project, problems } = parseProject(JSON.stringify({ version: 1, exclude }), 'file:///p.json');
    assert.deepEqual(
      problems.map(({ message }) => /too many names/.test(message)),
      [true, true],
    );
    assert.equal(project.exclude.matches('9999.xhtml'), true);
  });
});
