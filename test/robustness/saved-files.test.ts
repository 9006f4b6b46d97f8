import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { SIMULATOR_LOGIN } from '../../core/config/settings';
import { fixText } from '../../core/checks/files/fix-file';
import { useSandbox } from '../cli/harness';
import { curl, useServers } from '../network/fixtures';
import { DECLARATION, FORMS, SAMPLES } from './samples';

const { user, password } = SIMULATOR_LOGIN;
const PUSH = `${DECLARATION}\n<PolycomIPPhone>\n<Data priority="critical">Café</Data>\n</PolycomIPPhone>\n`;
const APP = {
  'microbrowser.json':
    '{\n  // Zoë chose these\n  "version": 1,\n  "models": ["450"],\n  "config": "a.cfg",\n}\n',
  'a.cfg': `${DECLARATION}\n<sip>\n<mb mb.limits.nodes="3"/>\n<apps apps.push.messageType="3"/>\n</sip>\n`,
  'a.xhtml': `${DECLARATION}\n<html>\n<p>Café\nopen</p>\n<p>Zoë</p>\n<p>Cut off</p>\n</html>\n`,
  'a.xml': PUSH,
  'a.scenario':
    '# Zoë\nopen a.xhtml\nexpect text Café open\nexpect no text Cut\npush file a.xml\nexpect no text open\n',
};

describe('files as people save them', () => {
  const box = useSandbox();
  const servers = useServers();
  const names = Object.keys(SAMPLES);
  const save = (files, form) =>
    box.write(
      Object.fromEntries(Object.entries(files).map(([name, file]) => [name, form(file.text ?? file)])),
    );
  const post = (url) =>
    curl('--digest', '-u', `${user}:${password}`, '--data-binary', `@${box.path('a.xml')}`, `${url}/push`);
  const push = (url) => box.run('push', url, '--user', user, '--data', 'a.xml');
  beforeEach(() => (process.env.MICROBROWSER_PASSWORD = password));
  afterEach(() => delete process.env.MICROBROWSER_PASSWORD);

  for (const [title, form] of Object.entries(FORMS)) {
    it(`gives the same findings with ${title}`, async () => {
      save(SAMPLES, String);
      const clean = (await box.json('lint', ...names)).value;
      assert.deepEqual(new Set(clean.map(({ file }) => file)), new Set(names));
      save(SAMPLES, form);
      assert.deepEqual((await box.json('lint', ...names)).value, clean);
    });

    it(`makes the same fixes with ${title}, and keeps that form`, async () => {
      save(SAMPLES, String);
      await box.run('lint', '--fix', ...names);
      const fixed = names.map((name) => readFileSync(box.path(name), 'utf8'));
      assert.match(fixed[0], /Zoë wrote[^]*Café &amp; cake<br\/>/);
      save(SAMPLES, form);
      await box.run('lint', '--fix', ...names);
      assert.deepEqual(
        names.map((name) => readFileSync(box.path(name))),
        fixed.map(form),
      );
    });

    it(`renders and tests a whole project with ${title}`, async () => {
      save(APP, form);
      const { model, lines } = (await box.json('render', 'a.xhtml')).value;
      assert.deepEqual([model, lines], ['450', ['Café open', 'Zoë']]);
      const { status, stdout } = await box.run('test');
      assert.equal(status, 0, stdout);
    });

    it(`takes a push with ${title}, from a file and as a request body`, async () => {
      const { url, pushes } = await servers.phone();
      box.write({ 'a.xml': form(PUSH) });
      await post(url);
      assert.equal((await push(url)).stderr, '');
      assert.deepEqual(
        pushes.map(({ content }) => content),
        ['Café', 'Café'],
      );
    });
  }

  it('names the byte of a push in Windows-1252', async () => {
    const { url, pushes, logs } = await servers.phone();
    box.write({ 'a.xml': Buffer.from(PUSH, 'latin1') });
    await post(url);
    assert.ok(logs.includes('The push has the byte E9, which is not UTF-8. Send it as UTF-8.'), logs.join());
    assert.match((await push(url)).stderr, /"a.xml" has the byte E9.*read as Windows-1252/);
    assert.deepEqual(
      pushes.map(({ content }) => content),
      ['Caf\ufffd', 'Café'],
    );
  });

  it('names the byte of a template in Windows-1252, where the phone would get it undeclared', async () => {
    const files = {
      'bad.php': '<html><?php /* Zoë */ ?>Café</html>',
      'code.php': '<html><?php /* Zoë */ ?>Tea</html>',
      'declared.php': `<?= '<?xml version="1.0" encoding="ISO-8859-1"?>' ?><html>Café</html>`,
      'included.php': '<?php include "top.php"; ?><html>Café</html>',
      'part.php': '<p><?= (int) $a ?> Café</p>',
    };
    save(files, (text) => Buffer.from(text, 'latin1'));
    const { value } = await box.json('lint', ...Object.keys(files));
    assert.deepEqual(
      value.map(({ file, column, rule }) => [file, column, rule]),
      [['bad.php', 28, 'bad-encoding']],
    );
  });

  it('names the cause where the phone would fail', async () => {
    for (const [form, rule] of [
      [(text) => Buffer.from(text, 'latin1'), 'bad-encoding'],
      [(text) => `\n${text}`, 'misplaced-declaration'],
    ]) {
      const files = { 'a.xhtml': `${DECLARATION}<html>Café</html>`, 'a.cfg': `${DECLARATION}<sip a="é"/>` };
      save(files, form);
      const { value } = await box.json('lint', ...Object.keys(files));
      assert.deepEqual(
        value.map((finding) => finding.rule),
        [rule, rule],
      );
    }
  });

  it('does not declare UTF-8 for bytes that stay in Windows-1252', async () => {
    const page = (text) =>
      Buffer.from(`<?xml version="1.0" encoding="windows-1252"?><html>${text}</html>`, 'latin1');
    box.write({ 'a.xhtml': page('Café<br>'), 'b.xhtml': page('Tea') });
    await box.run('lint', '--fix', 'a.xhtml', 'b.xhtml');
    assert.deepEqual(readFileSync(box.path('a.xhtml')), page('Café<br/>'));
    assert.equal(readFileSync(box.path('b.xhtml'), 'utf8'), `${DECLARATION}<html>Tea</html>`);
  });

  it('draws a page in capitals like the same in lower case', async () => {
    const page =
      '<html><h1>1</h1><table border="1"><tr><td><a href="2">3</a><br/><input value="4"/></td></tr></table></html>';
    box.write({ 'lower.xhtml': page, 'UPPER.XHTML': page.toUpperCase() });
    await box.run('render', 'lower.xhtml', '--out', 'lower.png');
    await box.run('render', 'UPPER.XHTML', '--out', 'upper.png');
    assert.deepEqual(readFileSync(box.path('upper.png')), readFileSync(box.path('lower.png')));
  });

  it('ends the lines that a fix adds like the others', () => {
    const addLine = (text) =>
      text.includes('c') ? [] : [{ start: 0, fixes: [{ edits: [{ start: 1, end: 1, text: '\nc' }] }] }];
    for (const end of ['\n', '\r\n', '\r']) assert.equal(fixText(`a${end}b`, addLine), `a${end}c${end}b`);
    assert.equal(fixText('a\r\nb\n', addLine), 'a\nc\r\nb\n');
  });
});
