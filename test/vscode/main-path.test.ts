import assert from 'node:assert/strict';
import { SIMULATOR_LOGIN, simulatorValues } from '../../core/config/settings';
import { resolveTarget } from '../../core/facts/target';
import { Phone } from '../../core/phone/phone';
import { VirtualClock } from '../../core/phone/virtual-clock';
import { startPhoneServer } from '../../network/phone-server';
import { describeField, readFieldText } from '../support/field';
import { until } from '../support/until';
import { canvasPixels, describeWorkbench } from './harness/workbench';

const LUNCH = `<html>
<head><title>Canteen</title></head>
<body>
<p>Soup of the day</p>
<p><b>Ready at noon.</b> <u>Bring a spoon.</u></p>
</body>
</html>
`;

function corePhone(model, page = '') {
  const target = resolveTarget(model);
  return new Phone({
    target,
    parameters: simulatorValues(target.firmware),
    clock: new VirtualClock(),
    transport: { send: () => assert.fail('These pages need no network.') },
    files: { read: async () => new TextEncoder().encode(page) },
  });
}

async function frameAfter(phone, action) {
  action();
  await phone.settled();
  const frame = phone.frame();
  phone.dispose();
  return frame;
}

function opened(model, page) {
  const phone = corePhone(model, page);
  return frameAfter(phone, () => phone.open('file:///page.html'));
}

function pushed(model, content) {
  const phone = corePhone(model);
  return frameAfter(phone, () => phone.receivePush({ kind: 'data', priority: 'critical', content }));
}

function assertSamePixels(actual, expected) {
  assert.deepEqual([actual.width, actual.height], [expected.width, expected.height]);
  assert.equal(
    actual.rgba.filter((byte, index) => byte !== expected.rgba[index]).length,
    0,
    'Pixels differ.',
  );
}

async function expectLcd(workbench, expected) {
  const lcd = (await workbench.webview('canvas#lcd')).locator('canvas#lcd');
  await until(async () => assertSamePixels(await canvasPixels(lcd), expected));
}

function expectErrorsOnLines(workbench, lines) {
  return until(async () => {
    const errors = (await workbench.problems()).filter(({ severity }) => severity === 'error');
    assert.deepEqual(
      errors.map(({ line }) => line),
      lines,
    );
  });
}

/** Each test goes on from the one before. The fourth line of `page` must be inside its body. */
function describeMainPath(title, page) {
  const withFourthLine = (start) => page.replace(/^(.*\r?\n){3}/, `$&${start}`);
  const mended = withFourthLine('Tea &amp; cake ');
  const options = {
    files: { 'page.html': page },
    settings: { 'files.associations': { '*.html': 'microbrowser' } },
  };

  describeWorkbench(title, options, () => {
    it('reports a mistake as it is typed', async function () {
      await this.workbench.openFile('page.html');
      await this.workbench.goTo(4);
      await this.workbench.type('Tea & cake ');
      await expectErrorsOnLines(this.workbench, [4]);
    });

    it("previews the phone's error screen for the unsaved text", async function () {
      await this.workbench.clickEditorAction('Open Phone Preview');
      await expectLcd(this.workbench, await opened('650', withFourthLine('Tea & cake ')));
    });

    it('drops the report and draws the page once it is mended', async function () {
      await this.workbench.goTo(4, 'Tea &'.length + 1);
      await this.workbench.insert('amp;');
      await expectErrorsOnLines(this.workbench, []);
      await expectLcd(this.workbench, await opened('650', mended));
    });

    for (const model of ['331', '7000']) {
      it(`draws it as the ${model} does`, async function () {
        await (await this.workbench.webview('select#model')).locator('select#model').selectOption(model);
        await expectLcd(this.workbench, await opened(model, mended));
      });
    }

    it('pushes it to a simulated phone', async function () {
      // A new phone shows the page only if the push arrives.
      await this.workbench.runCommand('View: Close Editors in Other Groups');
      await this.workbench.runCommand('Microbrowser: Push to Phone');
      await this.workbench.pick('Simulated phone');
      await expectLcd(this.workbench, await pushed('650', mended));
    });

    it('pushes it to a phone by address, user and password', async function () {
      const phone = corePhone('450');
      const server = await startPhoneServer(phone);
      try {
        await this.workbench.clickEditorAction('Push to Phone');
        await this.workbench.pick('Another phone');
        await this.workbench.answer('address', server.url);
        await this.workbench.answer('User name', SIMULATOR_LOGIN.user);
        await this.workbench.answer('Password', SIMULATOR_LOGIN.password);
        const expected = await pushed('450', mended);
        await until(() => assertSamePixels(phone.frame(), expected));
      } finally {
        await server.close();
        phone.dispose();
      }
    });
  });
}

describeMainPath('the installed extension', LUNCH);

describeField('a field page', () => {
  describeMainPath('in the installed extension', readFieldText('pages', 'faq-fire.html'));
});
