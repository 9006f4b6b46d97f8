import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { suppressionFixes } from '../../../../core/checks/suppression';
import { complete } from '../../../../core/editing/completion';
import { hover } from '../../../../core/editing/hover';
import { applyEdits } from '../../../../core/markup/edits';
import { toolPath } from '../../../../scripts/lib/tools';
import { scratchFolder, writeFiles } from '../../../support/scratch';
import { CONTEXT, findingsOf, read } from './helpers';

const RUNNERS = { php: () => toolPath('php'), js: () => process.execPath, py: () => toolPath('python') };

function output(fileName, text) {
  const cwd = scratchFolder('program');
  writeFiles(cwd, { [fileName]: text });
  return execFileSync(RUNNERS[fileName.split('.')[1]](), [fileName, 'R&D'], { cwd, encoding: 'utf8' }).trim();
}

async function withEachFix(fileName, original) {
  let text = original;
  for (let found; (found = (await findingsOf(fileName, text)).find(({ fixes }) => fixes.length > 0));) {
    assert.ok(found.fixes.every(({ isGuess }) => isGuess));
    text = applyEdits(text, found.fixes[0].edits);
  }
  return text;
}

describe('fixes inside strings', () => {
  const FIXED = '<html><p align="left">a &amp; b<br/></p></html>';
  const BROKEN = '<html><p align=left>a & b<br></p></html>';
  for (const [fileName, program] of [
    ['a.php', `<?php echo "${BROKEN}";`],
    ['a.php', `<?php echo '${BROKEN}';`],
    ['a.php', `<?php echo <<<EOT\n  ${BROKEN}\n  EOT;`],
    ['a.php', `<?php printf("${BROKEN.replace('a &', '%s &')}", 'a');`],
    ['a.js', `console.log("${BROKEN}");`],
    ['a.js', `console.log(\`${BROKEN.replace('a &', '${"a"} &')}\`);`],
    ['a.py', `print(f"${BROKEN}")`],
    ['a.py', `print("""${BROKEN}""")`],
  ]) {
    it(`makes ${JSON.stringify(program)} print the fixed page`, async () => {
      assert.equal(output(fileName, await withEachFix(fileName, program)), FIXED);
    });
  }

  for (const [fileName, program] of [
    ['a.php', '<?php echo "<html><p>$argv[1]</p></html>";'],
    ['a.php', '<html><p><?= $argv[1] ?></p></html>'],
    ['a.js', 'console.log(`<html><p>${process.argv[2]}</p></html>`);'],
    ['a.py', '"""Doc."""\nimport sys\nhtml = f"<html><p>{sys.argv[1]}</p></html>"\nprint(html)'],
  ]) {
    it(`escapes the data of ${JSON.stringify(program)}`, async () => {
      assert.match(
        output(fileName, await withEachFix(fileName, program)),
        /^<html><p>R&(amp|#38);D<\/p><\/html>$/,
      );
    });
  }

  for (const [fileName, program] of [
    ['a.js', 'const a = 1;\nconsole.log(`<html>\n<br></html>`);'],
    ['a.py', '#!/usr/bin/env python3\nif True:\n    print("<html>" + \\\n      "<br></html>")'],
  ]) {
    it(`silences a rule in ${fileName} with a comment that changes no output`, async () => {
      const [finding] = await findingsOf(fileName, program);
      const fixes = suppressionFixes(await read(fileName, program), finding);
      assert.equal(fixes.length, 2);
      for (const { edits } of fixes) {
        const silenced = applyEdits(program, edits);
        assert.deepEqual(
          [await findingsOf(fileName, silenced), output(fileName, silenced)],
          [[], output(fileName, program)],
        );
      }
    });
  }
});

describe('completion and hovers inside strings', () => {
  async function at(fileName, marked) {
    const text = marked.replace('|', '');
    return { text, document: await read(fileName, text), offset: marked.indexOf('|') };
  }

  for (const [fileName, marked, label, expected] of [
    ['a.js', 'send("<html><a |>a</a></html>");', 'href', 'send("<html><a href=\\"\\">a</a></html>");'],
    ['a.php', `<?php echo '<html><a |>a</a></html>';`, 'href', `<?php echo '<html><a href="">a</a></html>';`],
    [
      'a.py',
      `send('<html>' + f'<a href="Key:Mes|">{n}</a>')`,
      'Key:Messages',
      `send('<html>' + f'<a href="Key:Messages">{n}</a>')`,
    ],
  ]) {
    it(`completes ${label} in ${marked}`, async () => {
      const { text, document, offset } = await at(fileName, marked);
      const suggestion = complete(document, offset, CONTEXT).find((one) => one.label === label);
      assert.equal(
        applyEdits(text, [{ ...suggestion, text: suggestion.text + (suggestion.after ?? '') }]),
        expected,
      );
    });
  }

  it('offers nothing in code, or in a string that is no markup', async () => {
    for (const marked of ['send("<html></html>", a <|b);', 'query("a <|"); send("<html></html>");']) {
      const { document, offset } = await at('a.js', marked);
      assert.deepEqual(complete(document, offset, CONTEXT), []);
    }
  });

  it('explains an element after an escape', async () => {
    const { text, document, offset } = await at(
      'A.java',
      'class A { String a() { return "<html>\\n<h|r/></html>"; } }',
    );
    const { start, end, markdown } = await hover(document, offset, CONTEXT);
    assert.deepEqual(
      [text.slice(start, end), markdown.split('\n')[0]],
      ['hr', 'A horizontal line across the page.'],
    );
  });
});
