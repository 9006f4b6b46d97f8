import assert from 'node:assert/strict';
import { readFileSync, statSync } from 'node:fs';
import { page, useSandbox } from './harness';

const KEY = '<a href="Key:Home">&</a>';

describe('lint, on a folder of all kinds of files', () => {
  const box = useSandbox();

  it('checks those for phones, and no others', async () => {
    box.write({
      'a.php': `<?php $a = 1 & 2; ?>${page(KEY)}`,
      'b.xml': '<PolycomIPPhone><Data priority="soon">Hi</Data></PolycomIPPhone>',
      'c.spipx': 'Key:Nonsense\n',
      'd.cfg': '<phone mb.limits.nodes="many"/>',
      'e.html': page('<img src="gone.bmp"/>'),
      'web.html': `<!DOCTYPE html>${page('<br>')}`,
      'web.php': page('<br><?= $a ?>'),
      'setup.cfg': '[metadata]\nname = a & b',
      'notes.md': page(KEY),
    });
    const { value } = await box.json('lint', '.');
    assert.deepEqual(
      [...new Set(value.map(({ file }) => file))],
      ['a.php', 'b.xml', 'c.spipx', 'd.cfg', 'e.html'],
    );
  });
});

describe('lint --fix', () => {
  const box = useSandbox();
  const declared = (text) => `<?xml version="1.0" encoding="ISO-8859-1"?>${text}`;
  const FORMATS = {
    'UTF-8 with a byte order mark': (text) => Buffer.from(`\ufeff${text}`),
    'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'declared Latin-1': (text) => Buffer.from(declared(text), 'latin1'),
    'bytes that do not decode': (text) => Buffer.from(text, 'latin1'),
  };

  for (const [name, encode] of Object.entries(FORMATS)) {
    it(`keeps ${name}, and the line ends`, async () => {
      box.write({ 'a.html': encode(page('café<br>\r\n& thé\r\n')) });
      await box.run('lint', '--fix', 'a.html');
      assert.deepEqual(readFileSync(box.path('a.html')), encode(page('café<br/>\r\n&amp; thé\r\n')));
    });
  }

  it('leaves template code alone', async () => {
    box.write({ 'a.php': page('<?= $a & $b ?><br>') });
    assert.equal((await box.run('lint', '--fix', 'a.php')).status, 0);
    assert.equal(readFileSync(box.path('a.php'), 'utf8'), page('<?= $a & $b ?><br/>'));
  });

  it('reports what remains, and does not write a file that needs nothing', async () => {
    box.write({ 'a.html': page('<br><a href="Key:Hoem">a</a>'), 'b.html': page('b') });
    const { ino } = statSync(box.path('b.html'));
    const { value, stderr } = await box.json('lint', '--fix', '.');
    assert.equal(value.length, 1);
    assert.match(value[0].message, /Hoem/);
    assert.equal(stderr, 'Fixed a.html.\n');
    assert.equal(statSync(box.path('b.html')).ino, ino);
  });
});
