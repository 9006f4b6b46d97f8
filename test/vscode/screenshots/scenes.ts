import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import people from '../../../examples/directory/people.json';
import { until } from '../../support/until';

const matches = (locator, pattern) => until(async () => assert.match(await locator.textContent(), pattern));

function rewrite(workbench, file, from, to) {
  const text = readFileSync(path.join(workbench.workspace, file), 'utf8');
  assert.ok(text.includes(from), `${file} no longer has "${from}".`);
  workbench.writeFile(file, text.replace(from, to));
}

/** Waits until the page is checked, which the budgets in the status bar show. */
async function openPage(workbench, file = 'index.xhtml') {
  await workbench.openFile(file);
  await workbench.page.locator('.statusbar-item', { hasText: 'tags' }).waitFor();
}

async function preview(workbench, screenText) {
  await workbench.runCommand('Microbrowser: Open Phone Preview');
  const phone = await workbench.webview('canvas#lcd');
  await matches(phone.locator('.faceplate'), screenText);
  return phone;
}

/** Drags the border that lies along the left or top side of `part` to that coordinate of the window. */
async function moveBorder({ page }, part, to) {
  const { x, y, width, height } = await part.boundingBox();
  const from = 'x' in to ? { x, y: y + height / 2 } : { x: x + width / 4, y };
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x ?? from.x, to.y ?? from.y, { steps: 4 });
  await page.mouse.up();
}

const splitAt = (workbench, x) =>
  moveBorder(workbench, workbench.page.locator('.editor-group-container').last(), { x });

async function showProblems(workbench, count, y) {
  await workbench.problems();
  await moveBorder(workbench, workbench.page.locator('.part.panel'), { y });
  await until(async () => assert.equal((await workbench.problems()).length, count));
}

/** The directory example as a server with a common fault would make it: it does not escape its data. */
function carelessDirectory() {
  const staff = people.map((person, id) => (id === 6 ? { ...person, team: 'R&D' } : person));
  const list = staff.map(({ name }, id) => `<a href="person?id=${id}">${name}</a><br/>`);
  const details = ({ name, role, team, extension }) => [
    `<h1>${name}</h1>`,
    `<p>${role}, ${team}</p>`,
    `<p><a href="tel://${extension}">Desk ${extension}</a></p>`,
  ];
  return createServer(({ url }, response) => {
    const person = staff[/id=(\d+)/.exec(url)?.[1]];
    const lines = (person ? details(person) : list).map((line) => `    ${line}`);
    response.end(['<html>', '  <body>', ...lines, '  </body>', '</html>'].join('\n'));
  });
}

/** By the name of the picture. `arrange` gets a window on a copy of the example, or else of them all. */
export const SCENES = {
  emulator: {
    example: 'directory',
    height: 780,
    async arrange(workbench) {
      await openPage(workbench);
      const phone = await preview(workbench, /Find a person/);
      await splitAt(workbench, 730);
      await phone.locator('.brow').click();
      await workbench.type('ada');
      await matches(phone.locator('.faceplate'), /ada/);
    },
  },

  problems: {
    example: 'hello',
    height: 780,
    async arrange(workbench) {
      const mistakes = '<p>Tea & cake at ten</p>\n    <div><a href="Key:Directory">Directory</a></div>';
      rewrite(workbench, 'index.xhtml', '<p>Edit this page and watch the phone follow.</p>', mistakes);
      await openPage(workbench);
      await preview(workbench, /XML Error/);
      await splitAt(workbench, 700);
      await showProblems(workbench, 3, 620);
    },
  },

  completion: {
    example: 'hello',
    height: 600,
    async arrange(workbench) {
      const newKey = '  <softkey index="3" action=""/>';
      rewrite(workbench, 'index.xhtml', '</body>', `${newKey}\n  </body>`);
      await openPage(workbench);
      await workbench.goTo(11, newKey.length);
      await workbench.press('Control+Space');
      await workbench.page.locator('.suggest-widget .monaco-list-row.focused').waitFor();
      await workbench.press('Control+Space');
      await workbench.page.locator('.suggest-details').waitFor();
    },
  },

  models: {
    example: 'call-back',
    height: 780,
    async arrange(workbench) {
      await openPage(workbench);
      await workbench.runCommand('Preview on All Models');
      const gallery = await workbench.webview('figure');
      await workbench.runCommand('View: Focus First Editor Group');
      await workbench.runCommand('View: Close All Editors in Group');
      await until(async () => assert.ok((await gallery.locator('main').boundingBox()).width > 1000));
    },
  },

  console: {
    example: 'call-back',
    height: 960,
    async arrange(workbench) {
      await openPage(workbench);
      const phone = await preview(workbench, /Call-back request/);
      await workbench.runCommand('View: Focus First Editor Group');
      await workbench.runCommand('Microbrowser: Open Phone Console');
      const view = await workbench.webview('#timeline');
      await splitAt(workbench, 790);
      await view
        .locator('#draft-data')
        .fill('<h1>Lunch is here</h1>\n<a href="tel://4107">Call reception</a>');
      await view.locator('#send').click();
      await matches(phone.locator('.faceplate'), /Lunch is here/);
      await matches(view.locator('#timeline'), /POST \/push: 200/);
    },
  },

  crawl: {
    example: 'directory',
    height: 460,
    async arrange(workbench) {
      const server = carelessDirectory();
      await once(server.listen(0, '127.0.0.1'), 'listening');
      try {
        await workbench.runCommand('Check Running App');
        await workbench.answer('start page', `http://127.0.0.1:${server.address().port}/`);
        await workbench.notification('Checked');
      } finally {
        server.close().closeAllConnections();
      }
      await workbench.runCommand('Notifications: Clear All Notifications');
      await showProblems(workbench, 1, 240);
      // The message is wider than the panel, so its middle cannot be clicked.
      await workbench.page
        .locator('.markers-panel .marker-message')
        .first()
        .click({ position: { x: 5, y: 5 } });
      await workbench.page.locator('.squiggly-error').waitFor();
    },
  },

  scenarios: {
    height: 520,
    async arrange(workbench) {
      await workbench.openFile('directory/search.scenario');
      await workbench.page.locator('.testing-run-glyph').first().waitFor();
      await workbench.runCommand('Testing: Focus on Test Explorer View');
      await workbench.runCommand('Test: Run All Tests');
      await workbench.page.locator('.monaco-dialog-box').getByRole('button', { name: 'Run' }).click();
      await matches(workbench.page.locator('.result-summary'), /^\s*(\d\d+)\/\1/);
    },
  },
};
