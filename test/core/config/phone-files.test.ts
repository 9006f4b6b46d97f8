import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { parseMac } from '../../../core/config/mac';
import { readPhoneFiles } from '../../../core/config/phone-files';
import { Settings } from '../../../core/config/settings';
import { valueProblem } from '../../../core/config/values';
import { FIRMWARE } from '../../../core/facts/firmware';
import { findParameter, isIgnoredParameter, PARAMETERS } from '../../../core/facts/parameters';
import { findModel, resolveTarget } from '../../../core/facts/target';
import { parseBytes } from '../../../core/markup/parse';
import { folderReader } from '../../../network/files';
import { describeField, fieldFiles, fieldPath, readField, readFieldText } from '../../support/field';
import { memoryFiles, ROOT } from './memory-files';

const nodes = (value) => `<sip><limits mb.limits.nodes="${value}"/></sip>`;
const master = (list, children = '') => `<APPLICATION CONFIG_FILES="${list}">${children}</APPLICATION>`;

async function read(contents, { model = '650', mac = undefined } = {}) {
  const files = memoryFiles(contents);
  const result = await readPhoneFiles([ROOT + Object.keys(contents)[0]], {
    files,
    ...resolveTarget(model),
    mac,
  });
  const messages = result.notes.map(({ message }) => message);
  return { ...result, messages, asked: files.asked, nodes: result.values.get('mb.limits.nodes') };
}

describe('readPhoneFiles', () => {
  it('reads no more files than the longest list can name, and says so', async () => {
    const list = Array.from({ length: 2000 }, (_, index) => `${index}.cfg`).join();
    const { asked, messages } = await read({ 'master.cfg': master(list) });
    assert.equal(asked.length, 1 + 1024);
    assert.equal(messages[0], 'Left out all but the first 1024 files. A phone takes no list that long.');
  });

  it('reads by attribute name, with spelling, references and spans', async () => {
    const text = '<any><thing apps.telNotification.URL="http://a/?b&amp;c"/><!-- mb.proxy="x" --></any>';
    const { values, assignments } = await read({ 'a.cfg': text });
    assert.deepEqual([...values], [['apps.telNotification.URL', 'http://a/?b&c']]);
    assert.equal(
      text.slice(assignments[0].valueSpan.start, assignments[0].valueSpan.end),
      'http://a/?b&amp;c',
    );
  });

  it('reads UTF-16', async () => {
    assert.equal((await read({ 'a.cfg': Buffer.from(`\ufeff${nodes(7)}`, 'utf16le') })).nodes, '7');
  });

  it('lets the first value win, even a blank one, and keeps the shadowed ones', async () => {
    const result = await read({ 'm.cfg': master('b.cfg, a.cfg,'), 'a.cfg': nodes(1), 'b.cfg': nodes('') });
    assert.equal(result.nodes, '');
    assert.deepEqual(
      result.assignments.map(({ url }) => url),
      [`${ROOT}b.cfg`, `${ROOT}a.cfg`],
    );
  });

  it('gives a model its own list', async () => {
    const children = '<A CONFIG_FILES_SPIP501="b"/><A CONFIG_FILES_SSIPDuo="c"/><A CONFIG_FILES_SPIP320=""/>';
    const contents = { 'm.cfg': master('a', children), a: nodes(1), b: nodes(2), c: nodes(3) };
    const results = await Promise.all(['650', '501', 'duo', '320'].map((model) => read(contents, { model })));
    assert.deepEqual(
      results.map((result) => result.nodes),
      ['1', '2', '3', undefined],
    );
    assert.deepEqual(results[3].messages, ['No files are listed for the SoundPoint IP 320.']);
  });

  it('puts the MAC address into names', async () => {
    const list = master('/by mac/[PHONE_MAC_ADDRESS]#[MACADDRESS]');
    const own = { 'by mac/0004f2c0ffee#0004f2c0ffee': nodes(9) };
    assert.equal((await read({ 'm.cfg': list, ...own }, { mac: parseMac('00:04:F2:C0:FF:EE') })).nodes, '9');
    assert.equal((await read({ '0004f2c0ffee.cfg': list, ...own })).nodes, '9');
    assert.match((await read({ '000000000000.cfg': list, ...own })).messages[0], /needs the phone's MAC/);
    assert.throws(() => parseMac('0004f2'), /twelve hex digits/);
  });

  it('notes a URL, a missing file and a malformed one, and reads on', async () => {
    const list = master('ftp://user:secret@boot/x.cfg, gone.cfg, bad.cfg, m.cfg, a.cfg');
    const result = await read({ 'm.cfg': list, 'bad.cfg': '<sip mb.limits.nodes="5">', 'a.cfg': nodes(1) });
    assert.equal(result.nodes, '1');
    assert.equal(result.messages.length, 3);
    assert.match(result.messages[0], /^Left out "ftp:\/\/boot\/x.cfg".*never causes a download/);
    assert.match(result.messages[1], /"gone.cfg".*no such file/);
    assert.match(result.messages[2], /bad.cfg:1:\d+: A phone would not load/);
    assert.deepEqual(result.notes[0].position, { line: 1, column: 14 });
    assert.ok(result.asked.every((url) => url.startsWith(ROOT)));
  });

  it('refuses a named file that is missing or malformed', async () => {
    await assert.rejects(read({ 'a.cfg': undefined }), /a.cfg: There is no such configuration file/);
    await assert.rejects(read({ 'a.cfg': '<sip\n mb.main.home="?a&b"/>' }), /a.cfg:2:18: A phone would not/);
  });
});

describeField('configuration files of real phones', () => {
  const readReal = (name, model = '650') =>
    readPhoneFiles([pathToFileURL(fieldPath('config', name)).href], {
      files: folderReader([fieldPath('config')]),
      model: findModel(model),
      mac: '0004f2c0ffee',
    });

  for (const name of fieldFiles('config')) {
    it(`finds and knows every mb.* and apps.* value of ${name}`, async () => {
      const text = readFieldText('config', name).replace(/<!--[^]*?-->/g, '');
      const expected = [...text.matchAll(/\s((?:mb|apps)\.[\w.]+)="([^"]*)"/g)].map((match) =>
        match.slice(1),
      );
      const found = [...(await readReal(name)).values].filter(([key]) => /^(mb|apps)\./.test(key));
      assert.deepEqual(found, expected);
      for (const [key, value] of found.filter(([each]) => !isIgnoredParameter(each))) {
        assert.equal(valueProblem(findParameter(key), value, FIRMWARE['4.0']), undefined);
      }
    });
  }

  for (const [id, name] of [
    ['3.1', 'stock-sip-3.1.6.cfg'],
    ['3.2', 'stock-sip-3.2.cfg'],
  ]) {
    it(`has the defaults and the nesting of ${name}`, async () => {
      const factory = new Settings(FIRMWARE[id], (await readReal(name)).values);
      const { elements } = parseBytes(readField('config', name));
      const nesting = (element) => (element.parent ? [...nesting(element.parent), element.name] : []);
      for (const parameter of PARAMETERS.filter(({ since }) => since <= id)) {
        const holder = elements.find(({ attributes }) =>
          attributes.some((each) => each.name === parameter.name.toLowerCase()),
        );
        assert.equal(nesting(holder).join('/'), parameter.nesting.toLowerCase());
        assert.equal(factory.text(parameter.name), new Settings(FIRMWARE[id]).text(parameter.name));
      }
    });
  }

  it("follows a master file's lists", async () => {
    const listed = async (model) =>
      (await readReal('promoweb-000000000000.cfg', model)).notes.map(({ message }) => message.split('"')[1]);
    const [general, own] = [await listed('650'), await listed('4000')];
    assert.deepEqual([general.length, own.length], [2, 4]);
    for (const [first] of [general, own]) assert.match(first, /\/0004f2c0ffee$/);
  });
});
