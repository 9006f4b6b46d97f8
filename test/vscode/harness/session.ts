import { chromium } from 'playwright-core';
import { ensureCodeServer, startCodeServer } from '../../../scripts/lib/code-server';
import { requireTools, toolPath } from '../../../scripts/lib/tools';

const OFFLINE = [
  '--disable-background-networking',
  '--disable-quic',
  '--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

/** code-server and a blank page to open it in. `prepare` runs while they start. */
export async function startSession({
  profile,
  prepare = () => {},
  asksForTrust,
  viewport = { width: 1280, height: 800 },
  scale = 1,
}) {
  requireTools(['chromium', 'ripgrep']);
  const executablePath = toolPath('chromium');
  ensureCodeServer();
  const starting = [
    startCodeServer({ profile, password: null, asksForTrust }),
    chromium.launch({ executablePath, args: OFFLINE }),
    prepare(),
  ];
  const close = async () => {
    const [server, browser] = await Promise.allSettled(starting);
    await browser.value?.close();
    await server.value?.stop();
  };
  try {
    const [{ url }, browser] = await Promise.all(starting);
    const page = await browser.newPage({ viewport, deviceScaleFactor: scale });
    page.setDefaultTimeout(60_000);
    // tsx wraps named functions in this helper, also those that Playwright sends to the page.
    await page.addInitScript('globalThis.__name = (named) => named;');
    return { page, url, close };
  } catch (error) {
    await close();
    throw error;
  }
}
