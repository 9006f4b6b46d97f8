import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { FIRMWARE_IDS } from '../../core/facts/firmware';
import { MODELS } from '../../core/facts/models';
import { START_PAGE, TEMPLATES, worksOn } from '../../core/project/starter/templates';
import { writeApp } from '../../network/new-app';
import { useSandbox } from './harness';

const EXAMPLES = path.join(__dirname, '../../examples');

/** The warnings that are true of some phones: the 600 and 601 lack the XML API, and small screens cut a picture. */
const LIMITS = {
  hello: { 3.1: ['no-xml-api'] },
  idle: Object.fromEntries(FIRMWARE_IDS.map((id) => [id, ['idle-page-clipped', 'image-too-wide']])),
};

describe('microbrowser init', () => {
  const sandbox = useSandbox();
  const read = (name) => readFileSync(sandbox.path(name), 'utf8');

  async function assertWorks(folder, options, warnings = []) {
    assert.equal((await sandbox.run('init', folder, ...options)).status, 0);
    const findings = (await sandbox.json('lint', folder)).value.map(
      ({ severity, rule }) => `${severity} ${rule}`,
    );
    assert.deepEqual(
      [...new Set(findings)],
      warnings.map((rule) => `warning ${rule}`),
    );
    const { status, stdout, stderr } = await sandbox.run('test', folder);
    assert.equal(status, 0, stdout + stderr);
  }

  it('lists every example as a template, and creates nothing', async () => {
    const { stdout } = await sandbox.run('init', '--list');
    const examples = readdirSync(EXAMPLES).filter((name) =>
      existsSync(path.join(EXAMPLES, name, START_PAGE)),
    );
    assert.deepEqual(stdout.match(/^\S+/gm).sort(), examples.sort());
    assert.deepEqual(readdirSync(sandbox.cwd), []);
  });

  for (const template of TEMPLATES) {
    const { name } = template;
    const suited = MODELS.filter((model) => worksOn(template, model));

    it(`copies ${name}, which lints clean and passes its scenario`, async () => {
      await assertWorks('new/my app', ['--template', name]);
      const files = readdirSync(sandbox.path('new/my app'));
      assert.ok(files.includes(START_PAGE) && files.some((file) => file.endsWith('.scenario')));
      for (const file of files.filter((entry) => entry.includes('.'))) {
        const original = readFileSync(path.join(EXAMPLES, name, file));
        assert.deepEqual(readFileSync(sandbox.path(`new/my app/${file}`)), original);
      }
    });

    for (const firmware of FIRMWARE_IDS) {
      it(`makes ${name} work on every model with firmware ${firmware}`, async () => {
        const models = suited.filter((model) => model.firmware.includes(firmware)).map(({ id }) => id);
        const options = ['-t', name, '--model', models.join(), '--firmware', firmware];
        await assertWorks('app', options, LIMITS[name]?.[firmware]);
      });
    }
  }

  it('writes the chosen models and firmware into the project file', async () => {
    await sandbox.run('init', '--model', 'IP335', '--model', 'duo', '--firmware', '4.0');
    assert.match(read('microbrowser.json'), /\n {2}"models": \["335", "duo"\],\n {2}"firmware": "4.0",\n/);
  });

  it('names the files, and says what to do next', async () => {
    const { stdout, stderr } = await sandbox.run('init', 'app');
    assert.ok(stdout.includes(path.join('app', START_PAGE)));
    assert.match(stderr, /Next, in the folder "app":\n {2}microbrowser render index.xhtml/);
  });

  it('names every file that is in the way, and writes none', async () => {
    const mine = { 'index.xhtml': 'mine', 'microbrowser.json': 'mine too' };
    sandbox.write(mine);
    const { status, stderr } = await sandbox.run('init', '--template', 'directory');
    assert.equal(status, 1);
    assert.match(stderr, /already has index.xhtml, microbrowser.json\. Nothing was written/);
    assert.deepEqual(Object.fromEntries(readdirSync(sandbox.cwd).map((name) => [name, read(name)])), mine);
  });

  it('refuses a file as the folder', async () => {
    sandbox.write({ app: 'mine' });
    assert.match((await sandbox.run('init', 'app')).stderr, /app" is not a folder/);
    assert.equal(read('app'), 'mine');
  });

  for (const [options, message] of [
    [['--template', 'helo'], /Did you mean "hello"/],
    [['--template', 'call-back', '--model', '601'], /needs push.*IP 601/],
    [['--model', '999'], /Unknown model "999"/],
    [['--firmware', '9'], /firmware "9"/],
    [['--model', '501', '--firmware', '4.0'], /does not run firmware 4.0/],
  ]) {
    it(`refuses ${options.join(' ')} before it makes the folder`, async () => {
      const { status, stderr } = await sandbox.run('init', 'app', ...options);
      assert.match(stderr, message);
      assert.deepEqual([status, existsSync(sandbox.path('app'))], [2, false]);
    });
  }

  it('takes back its files and folders when a later one cannot be written', async () => {
    const files = new Map(Object.entries({ first: '', 'first/second': '' }));
    await assert.rejects(writeApp(sandbox.path('new/app'), files), /Cannot create the app/);
    assert.deepEqual(readdirSync(sandbox.cwd), []);
  });
});
