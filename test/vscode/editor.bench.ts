import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { displayName } from '../../package.json';
import { median } from '../../scripts/bench/measure';
import { directoryPage, LINKED_FILES } from '../../scripts/bench/pages';
import { megabytes, milliseconds, verdict } from '../../scripts/bench/report';
import { table } from '../../scripts/lib/markdown';
import { ROOT } from '../../scripts/lib/paths';
import { main } from '../../scripts/lib/programs';
import { languageServers } from './harness/processes';
import { startWorkbench } from './harness/workbench';

const KEYSTROKES = 40;
const WARM_UPS = 10;
const WINDOW_LOADS = 5;
/** The pause before each key, which makes about four keys a second. */
const PACE_MS = 150;
const HOLD_MS = 100;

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
    // The key is held as long as a finger would, so Playwright stays out of the browser while it takes effect.
    await workbench.page.keyboard.press(deletes ? 'Backspace' : character, { delay: HOLD_MS });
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
  await workbench.runCommand('Open Phone Preview');
  const lcd = (await workbench.webview('canvas#lcd[width="320"]')).locator('canvas#lcd');
  await workbench.openFile('page.xhtml');
  await workbench.goTo(LINE_NUMBER, LINE.indexOf('</p>') + 1);
  return timeKeys(workbench, 'e', await lcd.elementHandle(), expectOtherPixels);
}

async function activationMs(workbench) {
  await workbench.runCommand('Developer: Show Running Extensions');
  const row = workbench.page.locator('.runtime-extensions-editor .monaco-list-row', { hasText: displayName });
  const text = await row.locator('.activation-time', { hasText: /\dms/ }).innerText();
  await workbench.runCommand('View: Close Editor');
  return Number(/(\d+)ms/.exec(text)[1]);
}

const untilChecked = ({ page }) => page.locator('.statusbar-item[id$=".budgets"]').waitFor();

/** The first load is that of a new profile. The others restore the page and the preview. */
async function timeActivations(workbench) {
  await workbench.runCommand('File: Save All');
  const times = [await activationMs(workbench)];
  while (times.length < WINDOW_LOADS) {
    await workbench.reload();
    await untilChecked(workbench);
    times.push(await activationMs(workbench));
  }
  return times;
}

/**
 * Playwright has the browser copy every WebSocket message to it, and each key takes several. It has no public
 * switch for that.
 */
function stopWatchingNetwork(page) {
  return page._connection.toImpl(page).delegate._mainFrameSession._client.send('Network.disable');
}

async function measure(standIn) {
  const workbench = await startWorkbench({ files: FILES, standIn });
  try {
    await workbench.openFile('page.xhtml');
    await untilChecked(workbench);
    await workbench.page.evaluate(noteKeys);
    await stopWatchingNetwork(workbench.page);
    const diagnostics = await timeDiagnostics(workbench);
    const pixels = await timePixels(workbench);
    const [server] = languageServers();
    return { diagnostics, pixels, server, activations: await timeActivations(workbench) };
  } finally {
    await workbench.close();
  }
}

function timeRow(what, limit, ours, floor) {
  const cells = [median(ours), median(floor), limit].map(milliseconds);
  return { what, cells, isMet: median(ours) < limit };
}

function keyRow(what, ours, floor) {
  const ninth = ours.toSorted((a, b) => a - b)[Math.ceil(ours.length * 0.9) - 1];
  return timeRow(`${what}, median (9 in 10 within ${milliseconds(ninth)})`, 50, ours, floor);
}

function activationRow(ours, floor) {
  return timeRow(
    `Activation, median of ${ours.length} window loads (${ours.join(', ')} ms)`,
    100,
    ours,
    floor,
  );
}

function memoryRow({ residentBytes }) {
  const limit = 100 * 2 ** 20;
  const cells = [megabytes(residentBytes), '', megabytes(limit)];
  return { what: "The language server's memory", cells, isMet: residentBytes < limit };
}

main(async () => {
  // vsce lists what it packs, which does not belong among the tables.
  console.log = console.info = console.error;
  const ours = await measure();
  const floor = await measure(path.join(__dirname, 'harness', 'control-extension.ts'));
  const rows = [
    keyRow('Keystroke to diagnostic', ours.diagnostics, floor.diagnostics),
    keyRow('Keystroke to pixels', ours.pixels, floor.pixels),
    activationRow(ours.activations, floor.activations),
    memoryRow(ours.server),
  ];
  const columns = {
    Measure: ({ what }) => what,
    Ours: ({ cells }) => cells[0],
    'An extension that does no work': ({ cells }) => cells[1],
    Target: ({ cells }) => `under ${cells[2]}`,
    Result: ({ isMet }) => verdict(isMet),
  };
  process.stdout.write(`${table(rows, columns)}\n`);
});
