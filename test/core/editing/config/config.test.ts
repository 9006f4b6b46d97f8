import assert from 'node:assert/strict';
import { completeConfig } from '../../../../core/editing/config/complete';
import { hoverConfig } from '../../../../core/editing/config/hover';
import { applyEdits } from '../../../../core/markup/edits';
import { parseMarkup } from '../../../../core/markup/parse';
import { on } from '../../checks/helpers';
import { memoryFiles, ROOT } from '../../config/memory-files';

const at = (marked) => [parseMarkup(marked.replace('|', '')), marked.indexOf('|')];
const suggestions = (marked, target = '650') => completeConfig(...at(marked), on(target));
const labels = (marked, target) => suggestions(marked, target).map(({ label }) => label);

function accept(marked, label) {
  const { start, end, text, after = '' } = suggestions(marked).find((each) => each.label === label);
  return applyEdits(marked.replace('|', ''), [{ start, end, text: `${text}|${after}` }]);
}

async function hover(marked, earlier) {
  const files = earlier ? { 'boot.cfg': '<A CONFIG_FILES="site.cfg, app.cfg"/>', 'site.cfg': earlier } : {};
  return (await hoverConfig(...at(marked), { ...on('650'), url: `${ROOT}app.cfg` }, memoryFiles(files)))
    ?.markdown;
}

describe('completion in a configuration file', () => {
  it("offers the element's own parameters first, and none that is set or too new", () => {
    const offered = labels('<sip><a apps.push.username=""/><push |/></sip>');
    assert.deepEqual(offered.slice(0, 4), [
      'apps.push.messageType',
      'apps.push.serverRootURL',
      'apps.push.password',
      'mb.proxy',
    ]);
    assert.ok(labels('<polycomConfig |/>').includes('apps.push.alertSound'));
  });

  it('writes names and values', () => {
    assert.equal(accept('<sip mb.ma|/>', 'mb.main.home'), '<sip mb.main.home="|"/>');
    assert.equal(accept('<sip mb.main.ho|me="x"/>', 'mb.main.home'), '<sip mb.main.home|="x"/>');
    assert.equal(accept('<sip mb.main.home=|/>', 'http://'), '<sip mb.main.home="http://|"/>');
    assert.equal(accept('<sip mb.main.statusbar="|0"/>', '1'), '<sip mb.main.statusbar="1|"/>');
  });

  it("offers the firmware's message types", () => {
    assert.deepEqual(labels('<sip apps.push.messageType="|"/>'), ['0', '1', '2', '3']);
    assert.equal(suggestions('<sip apps.push.messageType="|"/>', '650@4.0')[5].doc, 'On 4.0: every push.');
  });

  it('leaves URLs, other parameters, text and comments alone', () => {
    for (const marked of [
      '<a mb.main.home="http://a|"/>',
      '<a reg.1.label="|"/>',
      '<a>|</a>',
      '<!-- <a | -->',
    ]) {
      assert.deepEqual(labels(marked), []);
    }
  });
});

describe('hover in a configuration file', () => {
  it('gives values and defaults by firmware', async () => {
    assert.match(await hover('<a mb.main.idle|Timeout=""/>'), /0 to 600 seconds\n- Default: 0; from 4.0: 40/);
    assert.match(await hover('<a apps.push.messageType="|1"/>'), /On 3.1, this value lets only critical/);
    assert.match(await hover('<a CONFIG_|FILES=""/>'), /first value found wins/);
    assert.equal(await hover('<a reg.1.la|bel=""/>'), undefined);
  });

  it('says whose value wins', async () => {
    assert.match(await hover('<a mb.pro|xy="a"/>', '<a/>'), /With `boot.cfg`, this value wins\./);
    assert.match(
      await hover('<a mb.pro|xy="a"/>', '<a mb.proxy="b`c"/>'),
      /`site.cfg` comes earlier and wins with `b'c`/,
    );
    assert.match(await hover('<a mb.proxy="a"><b mb.pro|xy="b"/></a>'), /earlier in this file.*`a`/);
  });

  it('shows no password', async () => {
    for (const [name, value] of [
      ['apps.push.password', 'hunter2'],
      ['mb.main.home', 'http://u:hunter2@app.test/?key=hunter2'],
      ['mb.main.home', 'http://app.test/?key=a@hunter2'],
    ]) {
      const markdown = await hover(`<a |${name}="${value}"/>`, `<a ${name}="${value}"/>`);
      assert.match(markdown, /comes earlier/);
      assert.doesNotMatch(markdown, /hunter2/);
    }
  });
});
