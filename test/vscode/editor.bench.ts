import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { displayName } from '../../package.json';
import { median } from '../../scripts/bench/measure';
import { directoryPage, LINKED_FILES } from '../../scripts/bench/pages';
import { budgetTable, megabytes, milliseconds } from '../../scripts/bench/report';
import { ROOT } from '../../scripts/lib/paths';
import { main } from '../../scripts/lib/programs';
import { languageServers } from './harness/processes';
import { startWorkbench } from './harness/workbench';

const KEYSTROKES = 40;
const WARM_UPS = 10;
/** The pause before each key, which makes about four keys a second. */
const PACE_MS = 150;

const LINE = '<p>Tea &amp; cake</p>';
const PAGE = directoryPage(10_000, 'Directory').replace('<body>', `<body>\n${LINE}\n`);
const LINE_NUMBER = PAGE.split('\n').indexOf(LINE) + 1;
const FILES = {
  'microbrowser.json': JSON.stringify({ version: 1, pages: ['*.xhtml'] }),
  'page.xhtml': PAGE,
  ...Object.fromEntries(LINKED_FILES.map((name) => [name, ''])),
  'logo.bmp': readFileSync(path.join(ROOT, 'examples', 'idle', 'skyline.bmp')),
};

/** The functions below run in the browser. All its frames share the clock that these times are read from. */
function noteKeys() {
  const note = (event) => (globalThis.keyTime = performance.timeOrigin + event.timeStamp);
  addEventListener('keydown', note, { capture: true });
}

function expectSquiggle(editor, isWanted) {
  const isReached = () => (editor.querySelector('.squiggly-error') !== null) === isWanted;
  if (isReached()) throw new Error('The editor looks already as it should after the key.');
  globalThis.effect = new Promise((resolve) => {
    new MutationObserver((_changes, observer) => {
      if (!isReached()) return;
      resolve(performance.timeOrigin + performance.now());
      observer.disconnect();
    }).observe(editor, { childList: true, subtree: true });
  });
}

/** A frame that equals the one before, as when only the state around the screen changes, does not count. */
function expectOtherPixels(canvas) {
  const context = canvas.getContext('2d');
  const before = context.getImageData(0, 0, canvas.width, canvas.height).data;
  globalThis.effect = new Promise((resolve) => {
    context.putImageData = (image, x, y) => {
      CanvasRenderingContext2D.prototype.putImageData.call(context, image, x, y);
      const time = performance.timeOrigin + performance.now();
      const start = y * image.width * 4;
      if (image.data.some((byte, index) => byte !== before[start + index])) resolve(time);
    };
  });
}

function effectTime() {
  const failure = new Promise((_resolve, reject) =>
    setTimeout(reject, 30_000, new Error('A key had no effect.')),
  );
  return Promise.race([globalThis.effect, failure]);
}

/** Deletes and retypes the character before the cursor, and gives the time from each key to its effect. */
async function timeKeys(workbench, character, watched, expect) {
  const times = [];
  for (let count = 0; count < WARM_UPS + KEYSTROKES; count++) {
    const deletes = count % 2 === 0;
    await watched.evaluate(expect, deletes);
    await pause(PACE_MS);
    await workbench.press(deletes ? 'Backspace' : character);
    // Playwright stays out of the browser while the key takes effect.
    await pause(PACE_MS / 2);
    times.push((await watched.evaluate(effectTime)) - (await workbench.page.evaluate('keyTime')));
  }
  assert.ok(Math.min(...times) > 0, 'An effect came before its key.');
  return times.slice(WARM_UPS);
}

async function timeDiagnostics(workbench) {
  await workbench.goTo(LINE_NUMBER, LINE.indexOf(';') + 2);
  return timeKeys(workbench, ';', await workbench.editor.elementHandle(), expectSquiggle);
}

async function timePixels(workbench) {
  await workbench.clickEditorAction('Open Phone Preview');
  const lcd = (await workbench.webview('canvas#lcd[width="320"]')).locator('canvas#lcd');
  await workbench.openFile('page.xhtml');
  await workbench.goTo(LINE_NUMBER, LINE.indexOf('</p>') + 1);
  return timeKeys(workbench, 'e', await lcd.elementHandle(), expectOtherPixels);
}

async function activationMs(workbench) {
  await workbench.runCommand('Developer: Show Running Extensions');
  const row = workbench.page.locator('.runtime-extensions-editor .monaco-list-row', { hasText: displayName });
  return Number(/(\d+)ms/.exec(await row.locator('.activation-time').innerText())[1]);
}

function keyBudget(what, times) {
  const ninth = times.toSorted((a, b) => a - b)[Math.ceil(times.length * 0.9) - 1];
  const format = milliseconds;
  return {
    what: `${what}, median (9 in 10 within ${format(ninth)})`,
    value: median(times),
    limit: 50,
    format,
  };
}

main(async () => {
  // vsce lists what it packs, which does not belong among the tables.
  console.log = console.info = console.error;
  const workbench = await startWorkbench({ files: FILES });
  try {
    await workbench.openFile('page.xhtml');
    await workbench.page.locator('.statusbar-item[id$=".budgets"]').waitFor();
    await workbench.page.evaluate(noteKeys);
    const diagnostics = keyBudget('Keystroke to diagnostic', await timeDiagnostics(workbench));
    const pixels = keyBudget('Keystroke to pixels', await timePixels(workbench));
    const [{ residentBytes }] = languageServers();
    const table = budgetTable([
      diagnostics,
      pixels,
      { what: 'Activation', value: await activationMs(workbench), limit: 100, format: milliseconds },
      { what: "The language server's memory", value: residentBytes, limit: 100 * 2 ** 20, format: megabytes },
    ]);
    process.stdout.write(`${table}\n`);
  } finally {
    await workbench.close();
  }
});
