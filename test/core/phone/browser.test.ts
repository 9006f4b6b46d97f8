import assert from 'node:assert/strict';
import fc from 'fast-check';
import { MODELS } from '../../../core/facts/models';
import { resolveTarget } from '../../../core/facts/target';
import { fuzzParameters } from '../../support/fuzz';
import { bench, html, paragraphs } from './bench';

const taps = (keys) => Array.from(keys, (key) => `press DialPad${key}`);
const softkey = (index, action, label = '') =>
  `<softkey index="${index}" label="${label}" action="${action}"/>`;

describe('the browser', () => {
  it('loads the home page on the first Applications press, and switches on later ones', async () => {
    const { run, requests } = bench({ '/': 'Welcome' }, { set: { 'mb.main.home': 'http://app.test/' } });
    await run('press Applications', 'expect text Welcome', 'press Applications', 'expect view idle');
    await run('press Applications', 'expect text Welcome');
    assert.equal(requests.length, 1);
  });

  it('says so when there is no home page', () =>
    bench().run('press Applications', 'expect text No home page'));

  it('goes back by fetching again, and leaves when the history is empty', async () => {
    const { run, paths } = bench({ '/': '<a href="b">B</a>', '/b': 'Second' });
    await run('open /', 'follow B', 'press ArrowLeft', 'expect focus B', 'softkey Back', 'expect view idle');
    assert.deepEqual(paths(), ['/', '/b', '/']);
  });

  it('scrolls a screen at a time across a stretch without links, and does not wrap', async () => {
    const { run } = bench({ '/': `<a href="a">Top</a>${paragraphs(20)}<a href="b">End</a>` });
    await run('open /', 'press ArrowUp', 'expect focus Top');
    const { lines, focus } = await run('press ArrowDown');
    assert.deepEqual([lines[0], focus], ['Row 8', null]);
    await run('press ArrowDown', 'expect focus End', 'press ArrowDown', 'expect focus End');
    await run('press ArrowUp', 'press ArrowUp', 'expect focus Top');
  });

  it('reaches every link from every other, on any model', () => {
    const link = fc.nat(40).map((words) => `<a href="Key:VolUp">LINK ${'word '.repeat(words)}</a>`);
    const piece = fc.oneof(link, fc.nat(12).map(paragraphs));
    const run = fc.array(piece, { maxLength: 3 }).map((pieces) => pieces.join(''));
    const table = fc.tuple(run, run).map(([a, b]) => `<table><tr><td>${a}</td><td>${b}</td></tr></table>`);
    const pages = fc.array(fc.oneof(piece, table), { maxLength: 5 });
    const property = fc.asyncProperty(pages, fc.constantFrom(...MODELS), async (pieces, { id }) => {
      const names = [];
      const page = pieces.join('').replaceAll('LINK', () => `L${names.push(`L${names.length + 1}.`)}.`);
      const { run, phone } = bench({ '/': page }, { model: id, set: { 'mb.limits.nodes': '999' } });
      await run('open /');
      for (const name of [...names.toReversed(), ...names]) {
        await run(`follow ${name}`);
        assert.equal(phone.page.focusIndex, names.indexOf(name));
      }
    });
    return fc.assert(property, fuzzParameters(150));
  });

  it('pages with * and # on 4.0 only', async () => {
    for (const [firmware, first] of [
      ['4.0', 'Row 9'],
      ['3.1', 'Row 1'],
    ]) {
      const { lines } = await bench({ '/': paragraphs(30) }, { firmware }).run(
        'open /',
        'press DialPadPound',
      );
      assert.equal(lines[0], first);
    }
  });

  it('gives way to the idle screen after 40 seconds without input on 4.0', async () => {
    const { run } = bench({ '/': 'Hi' }, { firmware: '4.0' });
    await run(
      'open /',
      'wait 39',
      'press ArrowDown',
      'wait 39',
      'expect view browser',
      'wait 1',
      'expect view idle',
    );
  });

  describe('soft keys', () => {
    for (const [title, keys, expected, options] of [
      ['adds Back after the highest index', softkey(2, 'SoftKey:Exit'), ', Exit, Back'],
      ['adds no second Back', softkey(1, 'softkey:back', 'Return'), 'Return'],
      ['cuts a label to nine characters', softkey(1, 'SoftKey:Home', '1234567890'), '123456789, Back'],
      ['lets the later of two win', softkey(1, 'SoftKey:Home') + softkey(1, 'SoftKey:Exit'), 'Exit, Back'],
      [
        'ignores bad keys',
        softkey(9, 'SoftKey:Home') + softkey(1, 'http://app.test/'),
        'Home, Refresh, Back, Exit',
      ],
      ['ignores all on the 601', softkey(1, 'SoftKey:Exit'), 'Home, Refresh, Back, Exit', { model: '601' }],
      ['needs More on three keys', '', 'Home, Refresh, More', { model: '330' }],
      [
        'heeds autoBackKey',
        softkey(1, 'SoftKey:Exit'),
        'Exit',
        { firmware: '3.2', set: { 'mb.main.autoBackKey': '0' } },
      ],
    ]) {
      it(title, () => bench({ '/': keys }, options).run('open /', `expect softkeys ${expected}`));
    }

    it('cycles with More, and starts again on a new page', async () => {
      const { run } = bench({ '/': softkey(1, 'SoftKey:Home') + softkey(6, 'SoftKey:Fetch; /', 'Again') });
      await run('open /', 'expect softkeys Home,,,More', 'softkey More', 'expect softkeys ,,Again,More');
      await run(
        'softkey More',
        'expect softkeys Back,,,More',
        'softkey Again',
        'expect softkeys Home,,,More',
      );
    });

    it('starts again after a call, whether or not anybody looked at its screen', () =>
      bench({ '/': '<a href="tel://1">Call</a>' }, { model: '331' }).run(
        'open /',
        'press SoftKey3',
        'press Select',
        'press Applications',
        'expect softkeys Home, Refresh, More',
      ));

    it('survives a key that presses itself', async () => {
      const { run, log } = bench({ '/': softkey(1, 'Key:SoftKey1', 'Loop') });
      await run('open /', 'softkey Loop');
      assert.match(log(), /without end/);
    });
  });

  for (const [href, reason, options] of [
    ['Key:Hedset', /Did you mean "Key:Headset"/],
    ['sip://4100', /does not support sip:/],
    ['#top', /no bookmarks/],
    ['SoftKey:Submit', /not inside a form/],
    ['Key:Line9', /has 6 line keys/],
    ['Play:gong.wav', /serverRootURL/],
    ['Tel:4100', /601 has no internal URIs/, { model: '601' }],
  ]) {
    it(`says why it ignores a link to ${href}`, async () => {
      const { run, log } = bench({ '/': `<a href="${href}">Go</a>` }, options);
      await run('open /', 'follow Go', 'expect focus Go');
      assert.match(log(), reason);
    });
  }

  describe('forms', () => {
    const form = (attributes) => `<form ${attributes}>
      <input name="who"/><input type="hidden" name="h" value="1"/><input type="file" name="f" value="x"/>
      <input type="checkbox" name="c" value="yes"/>
      <input type="radio" name="r" value="a" checked="checked"/><input type="radio" name="r" value="b"/>
      <input type="submit" name="go" value="Send"/><input type="submit" name="no" value="Other"/>
      <input type="reset"/><softkey index="1" name="key" action="SoftKey:Submit"/></form>`;

    it('sends a GET in place of the query of its action', async () => {
      const { run, paths, log } = bench({ '/': form('action="/to?old=1"') });
      await run('open /', 'type Zoë ~*&', 'follow c', 'follow b', 'follow Send');
      assert.equal(paths().at(-1), '/to?who=Zo%C3%AB+%7E*%26&h=1&c=yes&r=b&go=Send');
      assert.match(log(), /hidden fields/);
      assert.match(log(), /not ASCII/);
    });

    it('posts the initial values after Reset, and no button for the soft key', async () => {
      const { run, lastBody, lastHeader } = bench({ '/': form('method="POST"') });
      await run('open /', 'type x', 'follow b', 'follow Reset', 'softkey Submit');
      assert.equal(lastBody(), 'who=&h=1&r=a');
      assert.equal(lastHeader('Content-Type'), 'application/x-www-form-urlencoded');
    });

    it('sends the name of a Submit key on 4.0', async () => {
      const { run, lastBody } = bench({ '/': form('method="post"') }, { firmware: '4.0' });
      await run('open /', 'press Select', 'softkey key');
      assert.equal(lastBody(), 'who=&h=1&r=a&key=key');
    });

    it('enters text by multi-tap, in three modes', async () => {
      const { run } = bench({ '/': form('') });
      await run('open /', 'expect softkeys Home, A->a1, Back, Exit', ...taps('22'), 'softkey A->a1');
      await run(
        ...taps('2'),
        'wait 1',
        ...taps('2333'),
        'softkey a->1A',
        ...taps('77'),
        'expect focus Baaf77',
      );
      await run(
        'press ArrowLeft',
        'press ArrowLeft',
        'press Backspace',
        'type -',
        'press ArrowRight',
        'type +',
      );
      await run('expect focus Baa-7+7');
    });

    it('undoes an edit with Cancel, and masks a password', async () => {
      const { run } = bench({ '/': '<input type="password" value="ab"/>' });
      await run('open /', 'type cd', 'expect focus ****', 'expect no text abcd', 'softkey Cancel');
      await run('expect focus **', 'expect softkeys Home, Refresh, Back, Exit');
    });
  });

  describe('following edits', () => {
    const url = 'file:///a';
    const page = (last) => html(`${paragraphs(20)}<input name="q"/><p>${last}</p>`);

    it('keeps scroll, focus and input, through a broken version, with no busy state', async () => {
      const files = { [url]: page('Old') };
      const { run, phone } = bench({}, { files });
      const before = await run(`open ${url}`, 'type abc');
      const screens = [];
      phone.onChange(() => screens.push(phone.screen()));
      for (const version of ['<html', page('New')]) {
        files[url] = version;
        phone.reloadInPlace();
        assert.notEqual(phone.screen().softkeys[3], 'Stop');
        await phone.settled();
      }
      assert.deepEqual(
        screens.map(({ error }) => error !== null),
        [true, false],
      );
      assert.deepEqual([screens[1].lines[0], screens[1].focus], [before.lines[0], 'abc']);
      await run('press ArrowDown', 'expect text New');
    });

    it('shows the top of an untouched page on a smaller model', async () => {
      const { run, phone } = bench({ '/': `${paragraphs(3)}<a href="b">Link</a>` });
      await run('open /', 'expect focus Link');
      phone.setTarget(resolveTarget('331'));
      assert.deepEqual((await run()).lines, ['Row 1', 'Row 2']);
    });

    it('keeps page and input on another model, without loading', async () => {
      const { run, phone, reads } = bench({}, { files: { [url]: page('End') } });
      await run(`open ${url}`, 'type abc');
      phone.setTarget(resolveTarget('330'));
      const { width, focus } = await run();
      assert.deepEqual([width, phone.frame().width, focus, reads.length], [102, 102, 'abc', 1]);
    });
  });
});
