import 'tsx';
import assert from 'node:assert/strict';
import { decode } from 'fast-png';
import { check, listen, poll, push, startPhone } from '../../api/library';
import { page, useSandbox } from '../cli/harness';

const LOGIN = { user: 'Push', password: 'Push' };

describe('the library', () => {
  const box = useSandbox();
  const opened = [];
  const open = async (starting) => opened[opened.push(await starting) - 1];
  afterEach(() => Promise.all(opened.splice(0).map((thing) => thing.close())));

  it('finds what lint finds, with the same project and files', async () => {
    const text = page('a & b <img src="gone.bmp"/><?= 1 ?><softkey index="1" action="SoftKey:Exit"/>');
    box.write({
      'a.php': text,
      'microbrowser.json': '{"version":1,"models":[601],"rules":{"raw-ampersand":"hint"}}',
    });
    const { value } = await box.json('lint', 'a.php');
    assert.ok(value.length >= 3);
    assert.deepEqual(await check(text, { file: 'a.php', cwd: box.cwd }), value);
    assert.deepEqual(await check(Buffer.from(text), { file: 'a.php', cwd: box.cwd }), value);
  });

  it('gives no empty list for what it cannot check', async () => {
    await assert.rejects(check('%p a & b', { file: 'a.haml' }), /not checked: it is a Haml template/);
    await assert.rejects(check(page(''), { model: 999 }), /Unknown model "999"/);
  });

  it('runs steps on a phone, and rejects those that fail', async () => {
    box.write({ 'a.xhtml': page('Hello') });
    const phone = await open(startPhone({ model: 'SPIP_331', cwd: box.cwd }));
    await phone.step('open a.xhtml');
    const { lines, width } = phone.screen();
    assert.deepEqual([lines, decode(phone.png()).width], [['Hello'], width]);
    await assert.rejects(phone.step('expect text Bye'), /"expect text Bye" failed.*Hello/s);
    await assert.rejects(phone.step('folow a'), /Did you mean "follow"/);
    await phone.close();
    await assert.rejects(phone.step('press Home'), /closed/);
  });

  it('gives an entry for each phone of a push, and sends no broken page', async () => {
    const [alive, dead] = [await open(startPhone()), await open(startPhone())];
    await dead.close();
    const results = await push([alive.url, dead.url], { data: page('Hi'), priority: 'critical', ...LOGIN });
    assert.deepEqual(
      results.map(({ delivered, failure }) => [delivered, failure]),
      [
        [true, null],
        [false, 'unreachable'],
      ],
    );
    await assert.rejects(push(alive.url, { data: page('&'), ...LOGIN }), /not well-formed/);
    await assert.rejects(push(alive.url, { text: 'a', url: '/b', ...LOGIN }), /exactly one/);
    await assert.rejects(push(alive.url, { text: 'a', priority: 'soon', ...LOGIN }), /no priority/);
    await alive.step('expect text Hi');
  });

  it('polls a phone that posts its result, and ends a loop over the listener on close', async () => {
    const listener = await open(listen());
    const phone = await open(startPhone({ model: 450, set: { 'apps.statePolling.URL': listener.url } }));
    assert.match((await poll(phone.url, 'device', { listener, ...LOGIN })).fields.ModelNumber, /450/);
    await assert.rejects(poll(phone.url, 'call', { ...LOGIN, password: 'wrong' }), /password/);
    const names = [];
    for await (const { name } of listener) {
      names.push(name);
      await listener.close();
    }
    assert.deepEqual(names, ['DeviceInformation']);
    await assert.rejects(listener.next(), /closed/);
  });
});
