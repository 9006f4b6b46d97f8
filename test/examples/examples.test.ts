import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { FIRMWARE } from '../../core/facts/firmware';
import { MODELS } from '../../core/facts/models';
import { URI_LIST_TYPE } from '../../core/facts/uris';
import { scanPush } from '../../core/protocol/push-message';
import { useSandbox } from '../cli/harness';
import { bench, SITE } from '../core/phone/bench';

const EXAMPLES = path.join(__dirname, '../../examples');

const FIRST_LINES = {
  'call-back': /Call-back request/,
  directory: /Find a person/,
  hello: /Good morning/,
  idle: /Help: 4112/,
  'stock-quote': /Stock symbol/,
};

describe('the examples', () => {
  const sandbox = useSandbox();
  const copy = (name) => cpSync(path.join(EXAMPLES, name), sandbox.cwd, { recursive: true });

  async function render(model, ...steps) {
    const options = steps.flatMap((step) => ['--step', step]);
    const { status, stderr, value } = await sandbox.json(
      'render',
      'index.xhtml',
      '--model',
      model,
      ...options,
    );
    assert.equal(status, 0, `${model}: ${stderr}`);
    return value;
  }

  it('are all tested', () => {
    const folders = readdirSync(EXAMPLES).filter((name) => !name.includes('.') && name !== 'screenshots');
    assert.deepEqual(folders.sort(), [...Object.keys(FIRST_LINES), 'screen-pop'].sort());
  });

  it('screen-pop passes with a server that takes over a second for each push', async () => {
    copy('screen-pop');
    const server = path.join(sandbox.cwd, 'server.mjs');
    const slowly = '.then((event) => new Promise((go) => setTimeout(go, 1200, event))).then(popUp)';
    writeFileSync(server, readFileSync(server, 'utf8').replace('.then(popUp)', slowly));
    const { status, stdout } = await sandbox.run('test');
    assert.equal(status, 0, stdout);
  });

  it('screen-pop has no findings, and its scenario fails once its server stops escaping', async () => {
    copy('screen-pop');
    assert.deepEqual((await sandbox.json('lint', '.')).value, []);
    const passed = await sandbox.run('test');
    assert.equal(passed.status, 0, passed.stdout + passed.stderr);
    const server = path.join(sandbox.cwd, 'server.mjs');
    writeFileSync(server, readFileSync(server, 'utf8').replace(/\$\{escape\w*\(/g, '${('));
    const failed = await sandbox.run('test');
    assert.equal(failed.status, 1);
    assert.match(failed.stdout, /XML Error/);
  });

  for (const [name, firstLine] of Object.entries(FIRST_LINES)) {
    it(`${name} has no findings, and draws on every model`, async () => {
      copy(name);
      const { value, stderr } = await sandbox.json('lint', '.');
      assert.deepEqual(value, []);
      assert.doesNotMatch(stderr, /warning/);
      for (const { id } of MODELS) assert.match((await render(id)).lines[0], firstLine, id);
    });
  }

  for (const model of ['650', '331', '450', '501', '7000', 'duo']) {
    it(`directory goes from a search to a ringing call on the ${model}`, async () => {
      copy('directory');
      const search = ['type martinez', 'follow Search', 'expect no text Ada'];
      const { view, lines } = await render(model, ...search, 'follow José Martínez', 'follow Desk 4117');
      assert.equal(view, 'call');
      assert.match(lines.join(' '), /Calling 4117/);
    });
  }

  it('directory lists a team, and says when there are more people or none', async () => {
    copy('directory');
    const team = await render('650', 'follow Support');
    assert.deepEqual(team.lines.slice(1, 4), ['Chloé Martin 4112', 'José Martínez 4117', 'Søren Holm 4120']);
    await render('650', 'type <&', 'follow Search', 'expect text Nobody matches "<&"');
    await render('650', 'follow Search', 'expect text 6 more');
  });

  it("directory shows a form's template filled in", async () => {
    copy('directory');
    const { value, stderr } = await sandbox.json('render', 'results.mustache');
    assert.deepEqual([value.lines[0], stderr], ['People: 12', '']);
  });

  it('stock-quote answers a POST', async () => {
    copy('stock-quote');
    await render('650', 'type bolt', 'follow Get quote', 'expect text Nuts & Bolts', 'expect no text ACME');
  });

  it('call-back dials the customer', async () => {
    copy('call-back');
    await render('650', 'follow Call Pat Sample', 'expect view call', 'expect text 5550142');
  });

  for (const [file, ...steps] of [['message.xml', 'follow Call Pat Sample'], ['dial.xml']]) {
    it(`call-back dials after the push of ${file}`, async () => {
      const read = (name) => readFileSync(path.join(EXAMPLES, 'call-back', name), 'utf8');
      const list = { headers: { 'Content-Type': URI_LIST_TYPE }, body: read('dial.spipx') };
      const { phone, run } = bench({ '/dial.spipx': list }, { set: { 'apps.push.serverRootURL': SITE } });
      phone.receivePush(scanPush(read(file), FIRMWARE['3.1']).push);
      await phone.settled();
      assert.match((await run(...steps)).lines.join(' '), /Calling 5550142/);
    });
  }

  it('needs no file at the path of a form, but does at any other', async () => {
    sandbox.write({
      'microbrowser.json': '{"version":1,"forms":{"find.php":{"template":"find.mustache"}}}',
      'index.xhtml': '<html><body><p><a href="find.php?q=1">a</a> <a href="lost.php">b</a></p></body></html>',
    });
    const missing = async () =>
      (await sandbox.json('lint', 'index.xhtml')).value.map(({ message }) => /"(.*?)"/.exec(message)[1]);
    assert.deepEqual(await missing(), ['lost.php']);
    rmSync(sandbox.path('microbrowser.json'));
    assert.deepEqual(await missing(), ['find.php', 'lost.php']);
  });
});
