import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { readPhoneFiles } from '../../core/config/phone-files';
import { FIRMWARE_IDS } from '../../core/facts/firmware';
import { resolveTarget } from '../../core/facts/target';
import { Phone } from '../../core/phone/phone';
import { parseStep, runStep } from '../../core/scenario/steps/step';
import { AppFolder } from '../../network/app-folder';
import { AppServer } from '../../network/app-server';
import { systemClock } from '../../network/clock';
import { disk } from '../../network/files';
import { startPhoneServer } from '../../network/phone-server';
import { startReportListener } from '../../network/remote/report-listener';
import { HttpTransport } from '../../network/transport';
import { curl } from '../network/fixtures';
import { until } from '../support/until';
import { page, useSandbox } from './harness';

describe('microbrowser config', () => {
  const sandbox = useSandbox();
  const cleanUps = [];
  afterEach(() => Promise.all(cleanUps.splice(0).map((cleanUp) => cleanUp())));

  for (const firmware of FIRMWARE_IDS) {
    it(`writes a file for ${firmware} that lints clean`, async () => {
      const { stderr } = await sandbox.run(
        'config',
        '--firmware',
        firmware,
        '--address',
        '192.0.2.10',
        '-o',
        'a.cfg',
      );
      assert.match(stderr, /CONFIG_FILES="a.cfg, phone1.cfg, sip.cfg"/);
      assert.match(stderr, /CHANGE-ME placeholders/);
      assert.deepEqual((await sandbox.json('lint', 'a.cfg', '--firmware', firmware)).value, []);
    });

    it(`makes a phone on ${firmware} take pushes and polls, and send events`, async () => {
      sandbox.write({ 'index.xhtml': page('Home page'), 'a.xhtml': page('Pushed page') });
      const app = new AppServer();
      app.folder = new AppFolder(sandbox.cwd);
      const [pages, reports] = await Promise.all([app.listen({ port: 0 }), startReportListener()]);
      cleanUps.push(pages.close, reports.close);
      const paths = [];
      reports.onArrival(({ path, type }) => paths.push(`${type} ${path}`));
      const ports = ['--app-port', new URL(pages.url).port, '--report-port', new URL(reports.url).port];
      await sandbox.run('config', '--firmware', firmware, ...ports, '-o', 'a.cfg');

      const target = resolveTarget('650', firmware);
      const url = pathToFileURL(sandbox.path('a.cfg')).href;
      const { values } = await readPhoneFiles([url], { files: disk.anywhere, ...target });
      const phone = new Phone({
        target,
        parameters: values,
        transport: new HttpTransport(),
        clock: systemClock,
      });
      const server = await startPhoneServer(phone);
      cleanUps.push(
        () => phone.dispose(),
        () => server.close(),
      );
      const ask = (path, ...args) =>
        curl('--digest', '-u', 'microbrowser:CHANGE-ME', ...args, server.url + path);

      await runStep(phone, parseStep('press Applications'));
      assert.deepEqual(phone.screen().lines, ['Home page']);
      await ask('/push', '-d', '<PolycomIPPhone><URL priority="normal">/a.xhtml</URL></PolycomIPPhone>');
      await until(() => assert.deepEqual(phone.screen().lines, ['Pushed page']));
      const answer = await ask('/polling/deviceHandler');
      if (firmware === '4.0') assert.match(answer, /<DeviceInformation>/);
      else await until(() => assert.ok(paths.includes('report /polls')));
      await runStep(phone, parseStep('ring 5550100'));
      await until(() => assert.ok(paths.includes('report /events')));
    });
  }

  it('nests as the factory file does, and keeps a user name as text', async () => {
    const { stdout } = await sandbox.run('config', '--user', 'a"<b');
    assert.match(stdout, /<sip>.*<applications>\s*<push\s+apps.push.messageType="3"/s);
    assert.match(stdout, /username="a&quot;&lt;b"/);
  });

  it("points at the project's server, as a phone sees it", async () => {
    sandbox.write({ 'microbrowser.json': '{ "version": 1, "appUrl": "http://localhost:8000/shop/" }' });
    const written = async (...args) =>
      (await sandbox.run('config', '--address', '192.0.2.10', ...args)).stdout;
    assert.match(await written(), /serverRootURL="http:\/\/192.0.2.10:8000\/shop"/);
    assert.match(await written('--built-in'), /serverRootURL="http:\/\/192.0.2.10:8040"/);
  });

  it('never overwrites, and refuses what is no address', async () => {
    sandbox.write({ 'a.cfg': 'mine' });
    const { status, stderr } = await sandbox.run('config', '-o', 'a.cfg');
    assert.deepEqual([status, readFileSync(sandbox.path('a.cfg'), 'utf8')], [1, 'mine']);
    assert.match(stderr, /it exists/);
    for (const address of ['0.0.0.0', 'a:80', 'a"b', '']) {
      assert.equal((await sandbox.run('config', '--address', address)).status, 2);
    }
  });

  it('explains which value wins and what works, without passwords', async () => {
    sandbox.write({
      'master.cfg': '<APPLICATION CONFIG_FILES="app.cfg, sip.cfg"/>',
      'app.cfg': `<sip><a apps.push.messageType="3" apps.push.username="u" apps.push.password="hunter2"
        mb.main.home="http://u:hunter2@app.test/" mb.main.idleTimeout="9999"/></sip>`,
      'sip.cfg': '<sip><a apps.push.messageType="0"/></sip>',
    });
    const { stdout, stderr } = await sandbox.run('config', 'master.cfg', '--firmware', '4.0');
    assert.match(stdout, /^apps.push.messageType="3" {2}\(app.cfg, over sip.cfg\)$/m);
    assert.match(stdout, /^mb.main.idleTimeout="40" {2}\(app.cfg; invalid/m);
    assert.match(stdout, /^yes {2}Data push: takes only high pushes$/m);
    assert.match(stdout, /^no {3}URL push: needs a URL in apps.push.serverRootURL$/m);
    const json = await sandbox.json('config', 'master.cfg');
    assert.equal(json.value.parameters.find(({ name }) => name === 'apps.push.password').value, '********');
    assert.doesNotMatch(stdout + stderr + json.stdout, /hunter2/);
  });
});
