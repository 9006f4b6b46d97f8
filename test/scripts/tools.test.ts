import assert from 'node:assert/strict';
import path from 'node:path';
import { findDesktopVsCode } from '../../scripts/lib/desktop';
import { findProgram, run } from '../../scripts/lib/programs';
import { requireTools, toolPath } from '../../scripts/lib/tools';
import { scratchFolder, writeFiles } from '../support/scratch';

describe('finding programs', () => {
  const original = process.env;
  const suffix = process.platform === 'win32' ? '.cmd' : '';
  let home;

  beforeEach(() => {
    home = scratchFolder('home');
    process.env = { PATH: path.join(home, 'bin'), DISPLAY: ':0' };
  });

  afterEach(() => {
    process.env = original;
  });

  it('takes the first candidate that is on the PATH', () => {
    writeFiles(home, { [`bin/b${suffix}`]: '', [`bin/c${suffix}`]: '' });
    assert.equal(findProgram(['a', 'c', 'b']), path.join(home, 'bin', `c${suffix}`));
    assert.equal(findProgram(['a']), undefined);
  });

  it('says what to install where it cannot install', () => {
    assert.throws(
      () => requireTools(['curl', 'ripgrep']),
      /apt-get install curl.*\n.*apt-get install ripgrep/,
    );
  });

  it('takes the browser from MICROBROWSER_CHROMIUM, and no other when that one is missing', () => {
    process.env.MICROBROWSER_CHROMIUM = process.execPath;
    assert.equal(toolPath('chromium'), process.execPath);
    process.env.MICROBROWSER_CHROMIUM = path.join(home, 'gone');
    assert.throws(() => toolPath('chromium'), /MICROBROWSER_CHROMIUM names .*gone, which does not exist/);
  });

  it('knows desktop VS Code from a remote `code` by the application beside it', () => {
    const launcher = path.join(home, 'bin', `code${suffix}`);
    const application = suffix ? 'Code.exe' : 'code';
    writeFiles(home, { [`bin/code${suffix}`]: '' });
    assert.notEqual(findDesktopVsCode()?.launcher, launcher);
    writeFiles(home, { [application]: '' });
    assert.deepEqual(findDesktopVsCode(), { launcher, executable: path.join(home, application) });
  });

  it('names the exit status of a program that fails', () => {
    assert.throws(() => run(process.execPath, ['-e', 'process.exit(3)']), /failed: exit status 3$/);
  });

  it('stops a program that never ends, and says so', () => {
    const endless = "process.on('SIGTERM', () => {}); setInterval(() => {}, 1000)";
    assert.throws(
      () => run(process.execPath, ['-e', endless], { timeout: 500 }),
      /had not finished after 0.5 seconds on Node v\d+.*was stopped$/,
    );
  });
});
