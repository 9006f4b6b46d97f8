import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { FIRMWARE_IDS } from '../../core/facts/firmware';
import { toolPath } from '../../scripts/lib/tools';
import { useLivePhones } from './live-phone';

describe('a phone using a PHP app', () => {
  const livePhone = useLivePhones();
  let php, site, sessions;

  before(async () => {
    sessions = mkdtempSync(path.join(tmpdir(), 'microbrowser-sessions-'));
    php = spawn(toolPath('php'), ['-n', '-S', '127.0.0.1:0', 'index.php'], {
      cwd: path.join(__dirname, 'php-app'),
      env: { ...process.env, SESSION_FOLDER: sessions },
    });
    site = await new Promise((resolve, reject) => {
      let output = '';
      php.stderr.on('data', (chunk) => {
        const url = /\((http:\S+)\) started/.exec((output += String(chunk)))?.[1];
        if (url) resolve(url);
      });
      php.on('error', reject).on('exit', () => reject(new Error(`PHP ended: ${output}`)));
    });
  });

  after(async () => {
    if (php?.kill()) await once(php, 'exit');
    rmSync(sessions, { recursive: true });
  });

  for (const firmware of FIRMWARE_IDS) {
    describe(`on ${firmware}`, () => {
      it('logs in by POST, and keeps the session from the idle browser', async () => {
        const { phone, run, exchanges } = livePhone(site, { firmware });
        await run('open /', 'type Åsa Жук', 'press ArrowDown', 'type sé same&1', 'follow Enter');
        await run('expect url welcome', 'expect text Hi Åsa Жук', 'softkey Refresh', 'expect text Hi Åsa');
        assert.equal(exchanges()[1].requestBody, 'user=%C3%85sa+%D0%96%D1%83%D0%BA&pin=(hidden)');
        phone.openIdle(`${site}/welcome`);
        assert.deepEqual((await run()).lines, ['Hi stranger']);
      });

      it('searches by GET, and goes back', async () => {
        const { run, log } = livePhone(site, { firmware });
        await run('open /search', 'type é & ü+1', 'follow Find', 'expect text Got é & ü+1');
        assert.match(log(), /not ASCII/);
        await run('softkey Back', 'expect url search');
      });

      it('follows a redirect whose address is unescaped UTF-8', () =>
        livePhone(site, { firmware }).run('open /shortcut', 'expect text Got Zoë'));

      it('follows Refresh', async () => {
        const { run } = livePhone(site, { firmware });
        await run('open /ticker', 'wait 9', 'expect text Tick 1', 'wait 1', 'expect text Tick 2');
        await run('wait 10', 'expect text Got Köln');
      });

      it('shows the XML error of an unescaped record, and keeps its source', async () => {
        const { phone, run, cause } = livePhone(site, { firmware });
        assert.equal((await run('open /record')).error, 'XML Error (1,19) not well-formed (invalid token)');
        assert.match(cause(), /&amp;/);
        const { bytes, ...received } = phone.page.page.received('main');
        assert.equal(Buffer.from(bytes).toString(), '<html><body>Smith & Sons</body></html>');
        assert.deepEqual(received, {
          url: `${site}/record`,
          contentType: 'text/html; charset=UTF-8',
          idle: false,
        });
      });
    });
  }
});
