import assert from 'node:assert/strict';
import { until } from '../support/until';
import { describeWorkbench } from './harness/workbench';

const files = {
  'start.php':
    '<html><body><a href="lunch.php">Lunch</a><softkey index="1" label="Exit" action="SoftKey:Exit"/></body></html>\n',
  'lunch.php': '<?php\necho "<html><body>";\necho "Soup<br>" . $_GET["day"];\necho "</body></html>";\n',
  'door.py':
    'def ring():\n    return "<PolycomIPPhone><Data priority=critical>Open</Data></PolycomIPPhone>"\n',
};

const expectCodes = (workbench, codes) =>
  until(async () =>
    assert.deepEqual(
      (await workbench.problems()).map(({ code }) => code),
      codes,
    ),
  );

describeWorkbench('programs in a workspace without a project file', { files }, () => {
  it('checks the strings of one that only a link shows to be for phones', async function () {
    await this.workbench.openFile('lunch.php');
    await expectCodes(this.workbench, ['unclosed-element', 'unescaped-data']);
  });

  it("writes a quick fix with the string's quoting", async function () {
    const { workbench } = this;
    await workbench.openFile('door.py');
    await workbench.goTo(2, 46);
    await until(async () => {
      await workbench.press('Control+.');
      await workbench.page.locator('.action-widget').getByText('Change to').waitFor({ timeout: 3000 });
    });
    await workbench.press('Enter');
    await workbench.editor.getByText('\\"').first().waitFor();
    assert.match(await workbench.editor.innerText(), /priority=\\"critical\\">Open/);
  });
});
