import assert from 'node:assert/strict';
import { mostSevere } from '../../core/checks/finding';
import { parseProject } from '../../core/project/parse-project';
import { INPUT_LIMITS } from '../../core/facts/limits';
import { findingsIn } from '../core/checks/kinds/helpers';

const { documentBytes, wrongLines } = INPUT_LIMITS;
const MANY = 120_000;

const filled = (piece) => piece.repeat((documentBytes - 100) / piece.length);
const limitsIn = (name, text) =>
  mostSevere(findingsIn(name, text))
    .filter(({ rule }) => rule === 'input-limit')
    .map(({ message }) => message);

describe('a large URI list or scenario', () => {
  for (const [name, right, wrong] of [
    ['a.spipx', 'Key:Line1\r\n', 'Key:Lien1\r\n'],
    ['a.scenario', 'press Line1\n', 'press Lien1\n'],
  ]) {
    it(`is read whole, unless so much is wrong that the editor says otherwise: ${name}`, () => {
      assert.deepEqual(limitsIn(name, wrong.repeat(wrongLines)), []);
      assert.deepEqual(limitsIn(name, right + wrong.repeat(wrongLines + 1)), [
        'Nothing is read from line 1002 on, after 1,000 wrong lines. Correct those first.',
      ]);
      assert.deepEqual(findingsIn(name, right.repeat(MANY) + wrong).length, 1);
    });
  }
});

describe('a large template', () => {
  for (const [name, piece] of [
    ['a.php', '<?=1?>'],
    ['a.blade.php', '{{1}}'],
    ['a.jsp', '${a}'],
    ['a.asp', '<%%>'],
    ['a.erb', '<%=a%>'],
    ['a.hbs', '{{a}}'],
    ['a.j2', '{%if%}'],
    ['a.smarty', '{a}'],
    ['a.ftl', '<#a>'],
  ]) {
    it(`is checked to its end: ${name}`, () => {
      const findings = findingsIn(name, `<html>a & b${`${piece}\n`.repeat(MANY)}c & d</html>`);
      assert.deepEqual(
        findings.map(({ rule }) => rule),
        // The strings of so large a program are not read, and a note says so.
        {
          'a.php': ['raw-ampersand', 'unread-code', 'raw-ampersand'],
          'a.jsp': ['unread-code', 'raw-ampersand', 'raw-ampersand'],
        }[name] ?? ['raw-ampersand', 'raw-ampersand'],
      );
    });
  }

  for (const [what, start, piece, end] of [
    ['escapes', '<?php $a = "', '\\"', '"; ?>'],
    ['backslashes', "<?php $a = '", '\\\\', "'; ?>"],
    ['quotes in a tag', '<b <?=1?> ', '""', '/>'],
  ]) {
    it(`is checked beyond millions of ${what}`, () => {
      const text = `<html>${start}${filled(piece)}${end} & </html>`;
      assert.ok(findingsIn('a.php', text).some((found) => found.start === text.indexOf('&')));
    });
  }
});

describe('a large project file', () => {
  const problemsOf = (rest) => parseProject(`{"version":1,${rest}}`, 'file:///microbrowser.json').problems;
  const listOf = (count, item) => Array.from({ length: count }, (_, index) => item(index)).join();

  it('is read no further after 1,000 errors, of which the last says so', () => {
    const problems = problemsOf(`"groups":{"all":[${listOf(2000, (index) => `"phone${index}"`)}]}`);
    assert.deepEqual([problems.length, problems.at(-1).severity], [wrongLines, 'error']);
    assert.match(problems.at(-1).message, /1,000 errors, so it is read no further/);
  });

  it('is read whole, however many warnings it has', () => {
    const severities = problemsOf(listOf(2000, (index) => `"key${index}":1`)).map(({ severity }) => severity);
    assert.deepEqual(severities, Array(2000).fill('warning'));
  });
});
