import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { until } from '../support/until';
import { describeWorkbench } from './harness/workbench';

const BODIES = {
  '/': '<a href="staff">Staff</a>',
  '/staff': [1, 2, 3].map((id) => `<a href="person?id=${id}">Person ${id}</a><br/>`).join('\n'),
  '/person?id=1': 'Ann, Sales',
  '/person?id=2': 'Bo, R & D',
};

describeWorkbench('checking a running app', { files: { 'notes.txt': '' } }, () => {
  const server = createServer(({ url }, response) => {
    if (url === '/hang') return;
    if (url in BODIES) response.end(`<html><body>\n${BODIES[url]}\n</body></html>`);
    else response.writeHead(500).end();
  });
  const origin = () => `http://127.0.0.1:${server.address().port}`;
  before(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  after(() => server.close().closeAllConnections());

  it("starts at the project's address, and shows problems on copies of the pages, with their path", async function () {
    const { workbench } = this;
    await workbench.writeFile('microbrowser.json', JSON.stringify({ version: 1, appUrl: `${origin()}/` }));
    await workbench.runCommand('Check Running App');
    await workbench.quickInput.getByText('The address of the start page').waitFor();
    await workbench.press('Enter');
    assert.match(await workbench.notification('Checked'), /4 pages and 0 images: 2 errors/);
    await until(async () => {
      const places = (await workbench.problems()).map(({ line, column }) => `${line}:${column}`);
      assert.deepEqual(places.sort(), ['2:7', '4:10']);
    });
    const panel = workbench.page.locator('.markers-panel');
    await panel.getByText('Step 2: this link leads to /person?id=2').waitFor();
    // The message is wider than the panel, so its middle cannot be clicked.
    await panel.getByText('On 1 of 2 pages of /person?id=…').click({ position: { x: 5, y: 5 } });
    await workbench.page.locator('.view-line', { hasText: /Bo,\sR\s&\sD/ }).waitFor();
  });

  it('can be cancelled while the server hangs', async function () {
    const { workbench } = this;
    await workbench.runCommand('Check Running App');
    await Promise.all([once(server, 'request'), workbench.answer('start page', `${origin()}/hang`)]);
    await workbench.page.locator('.notification-list-item').getByRole('button', { name: 'Cancel' }).click();
    assert.match(await workbench.notification('cancelled'), /Checked 0 pages/);
    await until(async () => assert.deepEqual(await workbench.problems(), []));
  });
});
