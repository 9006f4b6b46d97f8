import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { buildBundles } from './lib/bundles';
import { ensureCodeServer, installExtension, startCodeServer } from './lib/code-server';
import { findDesktopVsCode } from './lib/desktop';
import { CACHE, DIST, ROOT } from './lib/paths';
import { main, run } from './lib/programs';
import { packageExtension, VSIX } from './lib/vsix';

const EXAMPLES = path.join(ROOT, 'examples');

async function serveInBrowser(): Promise<void> {
  const profile = path.join(CACHE, 'profile');
  const password = randomBytes(12).toString('hex');
  ensureCodeServer();
  await packageExtension(VSIX);
  console.log('Installing the extension in code-server…');
  await installExtension(profile, VSIX);
  const server = await startCodeServer({ profile, password });
  console.log(`\nVS Code with Microbrowser Studio is running. Press Ctrl+C to stop it.\n`);
  console.log(`  Open:     ${server.url}/?folder=${encodeURIComponent(EXAMPLES).replaceAll('%2F', '/')}`);
  console.log(`  Password: ${password}\n`);
  const signals = ['SIGINT', 'SIGTERM'].map((signal) => once(process, signal).then(() => true));
  const wasAskedToStop = await Promise.race([...signals, server.exited.then(() => false)]);
  if (!wasAskedToStop)
    throw new Error(`code-server has ended. Its logs are in ${path.join(profile, 'data')}.`);
  await server.stop();
}

main(async () => {
  const { values } = parseArgs({ options: { browser: { type: 'boolean' } } });
  await buildBundles(DIST);
  const desktop = values.browser ? undefined : findDesktopVsCode();
  if (desktop) run(desktop.launcher, ['--new-window', `--extensionDevelopmentPath=${ROOT}`, EXAMPLES]);
  else await serveInBrowser();
});
