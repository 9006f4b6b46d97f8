import assert from 'node:assert/strict';
import { mostSevere } from '../../core/checks/finding';
import { parseProject } from '../../core/config/parse-project';
import { FIRMWARE } from '../../core/facts/firmware';
import { INPUT_LIMITS } from '../../core/facts/limits';
import { parseUriList } from '../../core/protocol/uri-list';
import { findingsIn } from '../core/checks/kinds/helpers';

const { codePieces, documentBytes, lines, patterns, wrongLines } = INPUT_LIMITS;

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
    it(`is read up to its limits, and then the editor says so: ${name}`, () => {
      assert.deepEqual(limitsIn(name, wrong.repeat(wrongLines)), []);
      assert.deepEqual(limitsIn(name, right + wrong.repeat(wrongLines + 1)), [
        'Nothing is read from line 1002 on, after 1,000 wrong lines. Correct those first.',
      ]);
      assert.deepEqual(limitsIn(name, right.repeat(lines)), []);
      assert.deepEqual(limitsIn(name, right.repeat(lines + 1)), [
        'Nothing is read from line 100001 on, after 100,000 lines. Split the file.',
      ]);
    });
  }

  it('is not run in part', () => {
    const { uris, rejection } = parseUriList('Key:Line1\n'.repeat(lines + 1), FIRMWARE['4.0']);
    assert.deepEqual(uris, []);
    assert.match(rejection, /after 100,000 lines/);
  });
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
    it(`is checked as far as the limit on code: ${name}`, () => {
      const findings = findingsIn(name, `<html>a & b${`${piece}\n`.repeat(codePieces + 1)}c & d</html>`);
      assert.deepEqual(
        findings.map(({ rule }) => rule),
        ['input-limit', 'raw-ampersand'],
      );
      assert.match(findings[0].message, /more than 100,000 pieces of code, .* as far as line 100001\./);
    });
  }

  it('is checked as far as the limit on printed strings', () => {
    const [message, ...others] = limitsIn('a.php', `<?php echo "<b>${filled('$a ')}"; ?>`);
    assert.match(message, /more than 100,000 printed strings/);
    assert.deepEqual(others, []);
  });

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

  it('is read no further after 1,000 mistakes, of which the last says so', () => {
    for (const rest of [
      listOf(2000, (index) => `"key${index}":1`),
      `"rules":{${listOf(2000, (index) => `"rule${index}":"off"`)}}`,
      `"groups":{"all":[${listOf(2000, (index) => `"phone${index}"`)}]}`,
    ]) {
      const problems = problemsOf(rest);
      assert.deepEqual([problems.length, problems.at(-1).severity], [wrongLines, 'error']);
      assert.match(problems.at(-1).message, /1,000 mistakes, so it is read no further/);
    }
  });

  it('is refused with too many patterns', () => {
    assert.deepEqual(
      problemsOf(`"pages":[${listOf(patterns + 1, () => '"a"')}]`).map(({ message }) => message),
      ['"pages" has more than 10,000 patterns. Name folders, or use *.'],
    );
  });
});
