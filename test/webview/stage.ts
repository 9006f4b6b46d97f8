import path from 'node:path';
import * as esbuild from 'esbuild';
import { chromium } from 'playwright-core';
import { clickableRects } from '../../core/phone/click-targets';
import { regionsOf } from '../../core/screen/telephone/regions';
import { ROOT } from '../../scripts/lib/paths';
import { toolPath } from '../../scripts/lib/tools';

const ENTRY = `
  import { Faceplate } from './webview/faceplate/faceplate';
  window.sent = [];
  const send = (event) => sent.push(event);
  window.faceplate = new Faceplate({ onKey: send, onText: (text) => send({ text }), onLcdClick: send, onFit() {} });
  document.body.append(faceplate.element);
  faceplate.setRoom({ width: innerWidth, height: innerHeight, heightLeft: innerHeight });`;

/** A script alone on a page in Chromium: a faceplate, unless another is given. */
export async function startStage(entry = ENTRY) {
  const { outputFiles } = await esbuild.build({
    stdin: { contents: entry, resolveDir: ROOT },
    outfile: path.join(ROOT, 'stage.js'),
    bundle: true,
    write: false,
  });
  const output = (extension) => outputFiles.find((file) => file.path.endsWith(extension)).text;
  const browser = await chromium.launch({ executablePath: toolPath('chromium') });
  return {
    close: () => browser.close(),
    async open({ width = 520, height = 650, prelude = '', ...options } = {}) {
      const page = await browser.newPage({ viewport: { width, height }, offline: true, ...options });
      await page.setContent('<!doctype html><body class="vscode-dark"></body>');
      await page.addStyleTag({ content: `body { margin: 0; font-family: sans-serif } ${output('.css')}` });
      await page.addScriptTag({ content: prelude + output('.js') });
      return page;
    },
  };
}

export const faceplateState = (phone, highlights = []) => ({
  model: phone.target.model,
  lineLabels: regionsOf(phone.target).lines,
  screen: phone.screen(),
  indicators: phone.indicators(),
  highlights,
  clickable: clickableRects(phone),
});

export function show(page, phone, highlights = []) {
  const state = faceplateState(phone, highlights);
  const pixels = Buffer.from(phone.frame().rgba).toString('base64');
  return page.evaluate(
    ([state, pixels]) => {
      const rgba = Uint8Array.from(atob(pixels), (byte) => byte.charCodeAt(0));
      window.faceplate.update({ ...state, rows: { top: 0, rgba } });
    },
    [state, pixels],
  );
}
