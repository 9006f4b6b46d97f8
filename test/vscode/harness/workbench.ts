import assert from 'node:assert/strict';
import path from 'node:path';
import { build } from 'esbuild';
import { main, name, publisher, version } from '../../../package.json';
import { installExtension } from '../../../scripts/lib/code-server';
import { CACHE } from '../../../scripts/lib/paths';
import { packageExtension } from '../../../scripts/lib/vsix';
import { until } from '../../support/until';
import { scratchFolder, writeFiles } from '../../support/scratch';
import { createProfile, createWorkspace } from './folders';
import { startSession } from './session';

const PALETTE_PATIENCE_MS = 5000;

let packaged;

async function privateVsix() {
  const vsix = path.join(scratchFolder('package'), 'extension.vsix');
  await packageExtension(vsix);
  return vsix;
}

async function replaceCode(profile, entry) {
  const outfile = path.join(profile, 'extensions', `${publisher}.${name}-${version}`, main);
  await build({ entryPoints: [entry], outfile, bundle: true, platform: 'node', external: ['vscode'] });
}

/** Themes come from extensions, so once one applies, the commands of all extensions are known too. */
function untilLoaded(page) {
  return page.locator('.monaco-workbench[class*="-themes-"] .explorer-folders-view').waitFor();
}

/** A real VS Code in a browser, driven as a user would. `page` is Playwright's, for whatever is missing here. */
class Workbench {
  constructor({ page, close }, workspace) {
    Object.assign(this, { page, close, workspace });
    this.quickInput = page.locator('.quick-input-widget');
    this.editor = page.locator('.editor-group-container.active .editor-instance > .monaco-editor');
  }

  writeFile(file, content) {
    writeFiles(this.workspace, { [file]: content });
  }

  /** Opens a file of the workspace in the first editor group, with the focus in it. */
  async openFile(file) {
    await this.runCommand('View: Focus First Editor Group');
    await this.#quickAccess(path.join(this.workspace, file));
    await this.pick(path.basename(file));
    const shown = `[data-uri$="/${encodeURIComponent(path.basename(file))}"].focused`;
    await this.editor.and(this.page.locator(shown)).waitFor();
  }

  /** Both count from 1. */
  async goTo(line, column = 1) {
    await this.#quickAccess(`:${line}:${column}`);
    await this.pick(`Go to line ${line}`);
    await this.quickInput.waitFor({ state: 'hidden' });
  }

  /** Key by key, so that completion and automatic closing happen as they do for a user. */
  type(text) {
    return this.page.keyboard.type(text);
  }

  /** All at once and unchanged. */
  insert(text) {
    return this.page.keyboard.insertText(text);
  }

  press(keys) {
    return this.page.keyboard.press(keys);
  }

  /** Runs a command by its title in the palette. */
  async runCommand(title) {
    // The palette lists what applied when it was opened, so a command that applies later needs a new one.
    await until(async () => {
      await this.#quickAccess(`>${title}`);
      await this.#item(title)
        .waitFor({ timeout: PALETTE_PATIENCE_MS })
        .catch(async (error) => {
          await this.press('Escape');
          throw error;
        });
      await this.pick(title, { timeout: 5 * PALETTE_PATIENCE_MS });
    });
  }

  /** Chooses the first item of the open quick pick whose label has this text. */
  async pick(label, options) {
    await this.#item(label).click(options);
    // Left where it is, the pointer would raise the hover of whatever lies under the list.
    await this.page.mouse.move(0, 0);
  }

  /** Answers the input box whose title or prompt has the text `question`. */
  async answer(question, text) {
    const input = this.quickInput.filter({ hasText: question }).locator('.quick-input-box input');
    await input.fill(text);
    await input.press('Enter');
  }

  async clickEditorAction(title) {
    await this.page.locator('.editor-actions').getByRole('button', { name: title }).first().click();
  }

  /** The rows of the Problems panel as they are now. Wrap the assertion in `until`. */
  async problems() {
    const panel = this.page.locator('.markers-panel');
    if (!(await panel.isVisible())) {
      await this.runCommand('Problems: Focus on Problems View');
      await panel.waitFor();
      await this.runCommand('View: Focus Active Editor Group');
    }
    return panel.locator('.monaco-list-row:visible:has(.marker-message-line)').evaluateAll((rows) =>
      rows.map((row) => {
        const text = (selector) => row.querySelector(selector)?.textContent ?? '';
        const [line, column] = text('.marker-line').match(/\d+/g).map(Number);
        return {
          severity: /codicon-(error|warning|info)/.exec(row.innerHTML)?.[1],
          message: text('.marker-message'),
          code: text('.marker-code').replace(/^\(|\)$/g, ''),
          line,
          column,
        };
      }),
    );
  }

  /** Waits for a notification with this text, and gives its whole message. */
  notification(text) {
    return this.page.locator('.notification-list-item-message', { hasText: text }).first().innerText();
  }

  /** The content of the extension's visible webview in which `selector` matches, as a Playwright frame locator. */
  webview(selector = 'body') {
    const hosts = this.page.locator(`iframe.webview[src*="${publisher}.${name}"]:visible`);
    return until(async () => {
      for (const host of await hosts.all()) {
        const frame = this.page.frameLocator(`iframe[name="${await host.getAttribute('name')}"]`);
        const content = frame.frameLocator('#active-frame');
        if ((await content.locator(selector).count()) > 0) return content;
      }
      assert.fail(`No visible webview has ${selector}.`);
    });
  }

  /** Loads the window again, with a new extension host. */
  async reload() {
    await this.page.reload();
    await untilLoaded(this.page);
  }

  async screenshot(file) {
    await this.page.screenshot({ path: file });
  }

  #item(label) {
    return this.quickInput.locator('.monaco-list-row .label-name', { hasText: label }).first();
  }

  async #quickAccess(text) {
    let isFirstTry = true;
    // A webview that takes the focus late closes the box again.
    await until(async () => {
      // A key press inside a webview reaches the workbench late or never, and a click always does.
      if (!(await this.quickInput.isVisible()) || isFirstTry)
        await this.page.locator('.command-center-center').click();
      isFirstTry = false;
      await this.quickInput.locator('.quick-input-box input').fill(text, { timeout: PALETTE_PATIENCE_MS });
    });
  }
}

/**
 * Starts VS Code with the packaged extension installed, on a new workspace: a copy of the folder `copyOf`, plus
 * `files` (contents by name). `settings` are user settings; `viewport` and `scale` shape screenshots.
 * With `untrusted`, the workspace is in Restricted Mode. `standIn` is a module to run in place of the extension's code.
 */
export async function startWorkbench({ copyOf, files, settings, viewport, scale, untrusted, standIn } = {}) {
  packaged ??= process.env.MICROBROWSER_VSIX ?? privateVsix();
  const workspace = createWorkspace({ copyOf, files });
  const profile = createProfile({ 'security.workspace.trust.startupPrompt': 'never', ...settings });
  const prepare = async () => {
    await installExtension(profile, await packaged);
    if (standIn) await replaceCode(profile, standIn);
  };
  const session = await startSession({ profile, prepare, viewport, scale, asksForTrust: untrusted });
  try {
    await session.page.goto(`${session.url}/?folder=${encodeURIComponent(workspace)}`);
    await untilLoaded(session.page);
  } catch (error) {
    await session.close();
    throw error;
  }
  return new Workbench(session, workspace);
}

/** A suite whose tests share one workbench, `this.workbench`. A failed test leaves a screenshot. */
export function describeWorkbench(title, options, body) {
  describe(title, function () {
    this.timeout(300_000);

    before(async function () {
      this.workbench = await startWorkbench(options);
    });

    afterEach(async function () {
      if (!this.currentTest.isFailed()) return;
      const file = path.join(CACHE, 'failures', `${this.currentTest.title.replace(/\W+/g, '-')}.png`);
      await this.workbench.screenshot(file);
      console.log(`      Screenshot: ${file}`);
    });

    after(async function () {
      await this.workbench?.close();
    });

    body();
  });
}

/** What a canvas holds, in the shape of a frame buffer. */
export async function canvasPixels(canvas) {
  const { width, height, bytes } = await canvas.evaluate((element) => {
    const { width, height } = element;
    const { data } = element.getContext('2d').getImageData(0, 0, width, height);
    return { width, height, bytes: new Uint8Array(data) };
  });
  return { width, height, rgba: Uint8Array.from(bytes) };
}
