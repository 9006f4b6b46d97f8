import assert from 'node:assert/strict';
import { INPUT_LIMITS } from '../../../../core/facts/limits';
import { MODELS } from '../../../../core/facts/models';
import { drawGallery } from '../../../../core/phone/gallery/gallery';
import { bench, blackBmp, paragraphs } from '../bench';

const key = (index, label) => `<softkey index="${index}" label="${label}" action="SoftKey:Back"/>`;
const site = (body) => ({ '/': body, '/wide.bmp': { body: blackBmp(200, 8) } });

async function gallery(body, view = {}) {
  const { phone, clock, run, paths } = bench(site(body));
  await run('open /');
  const transport = { send: () => assert.fail('The gallery fetches nothing.') };
  const screens = await drawGallery(phone.page.page, {
    phone: { parameters: new Map(), clock, transport },
    firmware: phone.target.firmware,
    targets: ['560'],
    ...view,
  });
  const of = (model) => screens.find(({ models }) => models.some(({ id }) => id === model));
  return { screens, of, paths, losses: (model) => of(model).losses.map(({ message }) => message) };
}

describe('the gallery', () => {
  const filler = `<!--${' '.repeat(INPUT_LIMITS.laidOutCharacters)}-->`;
  const tags = '<b/>'.repeat(300);
  for (const [page, body, cause] of [
    ['a long page', `a${filler}b`, 'The emulator draws only the first 2 MB'],
    ['a long page with many tags at its end', `a${filler}${tags}`, 'The emulator draws only the first 2 MB'],
    ['a long page with many tags at its start', `a${tags}${filler}`, 'mb.limits.nodes cuts off the end'],
  ]) {
    it(`names the limit that cuts ${page}`, async () => {
      for (const idle of [false, true])
        assert.deepEqual((await gallery(body, { idle })).losses('650'), [cause]);
    });
  }

  it('has one screen for the models that look alike, with the project’s first', async () => {
    const { screens } = await gallery('Hello');
    assert.deepEqual(
      screens.map(({ models }) => models.map(({ id, isTarget }) => (isTarget ? `${id}*` : id)).join(' ')),
      [
        '560* 550 650',
        '320 321 330 331 335',
        '430',
        '501',
        '4000 6000',
        '5000 duo',
        '450',
        '7000',
        '600 601',
        '670',
      ],
    );
    assert.deepEqual(
      screens.flatMap(({ losses }) => losses),
      [],
    );
  });

  for (const [what, start] of [
    ['standard keys', ''],
    ['the page’s keys', key(1, 'Up') + key(6, 'Down')],
    ['a leading text field', `<input name="q" value="Ada"/>${key(1, 'Up')}`],
  ]) {
    it(`draws each model as its phone does, with ${what}`, async () => {
      const body = `${start}<a href="/">Link</a><img src="wide.bmp"/>${paragraphs(9)}`;
      const { of, paths } = await gallery(body);
      assert.deepEqual(paths(), ['/', '/wide.bmp']);
      for (const { id } of MODELS) {
        const { phone, run } = bench(site(body), { model: id });
        await run('open /');
        assert.equal(Buffer.compare(of(id).picture.rgba, phone.frame().rgba), 0, id);
      }
    });
  }

  it('does not call a broken page complete', async () => {
    assert.deepEqual((await gallery('<p>')).losses('650'), ['Shows an error in place of the page']);
  });

  it('says what is lost at the right and below', async () => {
    assert.deepEqual((await gallery('<img src="wide.bmp"/>')).losses('330'), ['98 px cut off at the right']);
    const { losses } = await gallery(paragraphs(5));
    assert.deepEqual([losses('330'), losses('650')], [['Takes 3 screens'], []]);
    assert.deepEqual((await gallery(paragraphs(2), { idle: true })).losses('330'), [
      '11 px cut off below the idle window',
    ]);
  });

  it('says what becomes of soft keys', async () => {
    const { of, losses } = await gallery(key(1, 'Directory') + key(2, 'B') + key(3, 'C') + key(4, 'D'));
    assert.match(losses('330').join('; '), /^“Directory” is cut to “Dir\w*”; Behind More: C, D$/);
    assert.deepEqual(of('330').softKeys, ['Directory', 'B', 'More']);
    assert.deepEqual(losses('601'), ['Ignores the page’s soft keys']);
  });

  it('says that a leading text field hides the page’s soft keys, and marks none of the keys for editing', async () => {
    const { losses } = (await gallery(`<input name="q" size="3"/>${key(1, 'Directory')}`)).of('330');
    assert.deepEqual(
      losses.map(({ kind, marks }) => [kind, marks]),
      [
        ['editing', []],
        ['label', []],
      ],
    );
  });

  it('shows the whole length, above the same soft keys', async () => {
    const short = (await gallery(paragraphs(5))).of('330');
    const long = (await gallery(paragraphs(5), { wholePage: true })).of('330');
    assert.deepEqual([short.lines.length, long.lines.length, long.picture.height], [2, 5, 66]);
    const keyRow = ({ picture }) => picture.rgba.slice(-102 * 11 * 4);
    assert.deepEqual(keyRow(long), keyRow(short));
  });
});
