import assert from 'node:assert/strict';
import { checkDocument, checkWithFiles } from '../../../../core/checks/check';
import { readDocument } from '../../../../core/documents/read-document';
import { fixAll } from '../../../../core/checks/fix-all';
import { InputError } from '../../../../core/base/errors';
import { applyEdits } from '../../../../core/markup/edits';
import { describeField, fieldFiles, readField } from '../../../support/field';
import { memoryFiles, ROOT } from '../../config/memory-files';
import { on } from '../helpers';

const sip = (attributes) => `<sip><a ${attributes}/></sip>`;
const ucs = (attributes) => `<polycomConfig><a ${attributes}/></polycomConfig>`;
const master = (list, inner = '') => `<APPLICATION CONFIG_FILES="${list}">${inner}</APPLICATION>`;
const DEFAULT = '000000000000.cfg';
const LOGIN = 'apps.push.username="u" apps.push.password="p"';
const POLL = 'apps.statePolling.username="u" apps.statePolling.password="p"';
const HOME = 'mb.main.home="http://app.test/"';
const push = (type) => `apps.push.messageType="${type}" ${LOGIN}`;
const NEW = { targets: ['650@4.0'] };

const check = (text, { targets = ['650'], files = {}, name = 'app.cfg' } = {}) =>
  checkWithFiles(readDocument(text, 'config'), { ...on(...targets), url: ROOT + name }, memoryFiles(files));

function itFinds(rows) {
  for (const [text, rules, options, message] of rows) {
    it(`finds ${rules || 'nothing'} in ${text.slice(0, 140)} ${JSON.stringify(options ?? '')}`, async () => {
      const findings = await check(text, options);
      assert.equal(findings.map(({ rule }) => rule).join(' '), rules);
      if (message) assert.match(findings[0].message, message);
    });
  }
}

function itFixes(rows) {
  for (const [text, expected, options] of rows) {
    it(`fixes ${text}`, async () => {
      const [{ fixes }] = await check(text, options);
      assert.equal(applyEdits(text, fixes[0].edits), expected);
      assert.deepEqual(await check(expected, options), []);
    });
  }
}

describe('a configuration file', () => {
  itFinds([
    [sip('reg.1.adress="x" httpd.enabled="maybe" mb.main.2.url="x" mb.limits.nodes=""'), ''],
    [sip('mb.main.home="{$server}/menu"'), ''],
    [sip('mb.main.hoem=""'), 'unknown-parameter', {}, /Did you mean "mb.main.home"/],
    [sip('apps.serverRootURL=""'), 'unknown-parameter', {}, /misprint/],
    [sip('mb.main.idleTimeout="601"'), 'invalid-parameter-value', {}, /0 to 600/],
    [sip(push(6)), 'invalid-parameter-value', NEW, /0 to 5/],
    [sip(push(5)), 'later-parameter', {}, /needs firmware 4.0/],
    [sip('apps.push.alertSound="1"'), 'later-parameter'],
    [sip('apps.push.alertSound="1"'), '', NEW],
    [sip('apps.push.alertSound="0"'), ''],
    [ucs('apps.push.alertSound="1"'), ''],
    [ucs('apps.push.alertSound="1"'), 'later-parameter', { targets: ['650@3.3'] }],
    [sip('apps.push.serverRootURL="/app"'), 'relative-root-url'],
    [sip(push(3)), ''],
    [ucs(push(3)), 'message-type-meaning', NEW, /only high pushes.*every push/],
    [ucs(push(1)), '', NEW],
    [sip(push(2)), 'message-type-meaning', NEW, /write 1/],
    [sip(push(3)), 'message-type-meaning', { targets: ['650', '550@4.0'] }, /file of their own/],
    [sip('apps.push.messageType="3"'), 'incomplete-push', {}, /username and apps.push.password/],
    [sip('apps.telNotification.onhookEvent="1"'), 'incomplete-events'],
    [sip('apps.telNotification.URL="http://app.test/"'), 'incomplete-events'],
    [sip('apps.telNotification.onhookEvent="1" apps.telNotification.2.URL="http://a.test/"'), '', NEW],
    [sip('apps.statePolling.URL="http://app.test/"'), 'incomplete-polling'],
    [sip(`${POLL} apps.statePolling.responseMode="0"`), '', NEW],
    [sip(`${POLL} apps.statePolling.responseMode="0"`), 'incomplete-polling later-parameter'],
    [`<sip><a ${HOME}/><b mb.main.home=""/></sip>`, 'duplicate-parameter'],
    [sip(`${HOME} ${HOME}`), 'duplicate-attribute'],
    [sip('x.y="&deg;"'), 'undefined-entity', {}, /^(?!.*(page|draws)).*loads nothing from this file/],
    ['', 'root-element', {}, /^(?!.*html)A configuration file/],
    [master('a'.repeat(255)), ''],
    [master('a'.repeat(256)), 'master-file-limit'],
    [master('a.cfg, '.repeat(293)), 'master-file-limit', {}, /2051/],
    [`<APPLICATION APP_FILE_PATH="${'a'.repeat(256)}"/>`, 'master-file-limit'],
  ]);

  itFixes([
    [sip('mb.main.hoem=""'), sip('mb.main.home=""')],
    [ucs('apps.statePoling.responseMode="0"'), ucs('apps.statePolling.responseMode="0"')],
    [sip('mb.main.statusbar="True"'), sip('mb.main.statusbar="1"')],
    [sip('mb.proxy="http://proxy.test:3128/"'), sip('mb.proxy="proxy.test:3128"')],
    [sip('mb.main.home="app.test/?a&amp;b"'), sip('mb.main.home="http://app.test/?a&amp;b"')],
    [sip('apps.push.serverRootURL="app.test:80"'), sip('apps.push.serverRootURL="http://app.test:80"')],
    [sip(push(3)), sip(push(5)), NEW],
    [sip(LOGIN), sip(push(3))],
    [sip(push(0)), sip(push(5)), NEW],
    [`<sip><a ${HOME}/><b ${HOME}/></sip>`, `<sip><a ${HOME}/><b/></sip>`],
    ['<a/><b/>', '<sip><a/><b/></sip>'],
  ]);

  it('leaves guesses out of fixing all', () => {
    const fixed = fixAll(sip('mb.main.hoem="" mb.main.statusBar="on"'), (text) =>
      checkDocument(readDocument(text, 'config'), on('650')),
    );
    assert.equal(fixed, sip('mb.main.hoem="" mb.main.statusbar="on"'));
  });

  for (const written of [
    'apps.push.password=hunter2',
    'apps.push.password="a&hunter2;"',
    'apps.push.password="a"hunter2"',
    'apps.push.password="a<hunter2>"',
    'apps.push.password="a" hunter2',
    'apps.push.password="a"mb.hunter2="b"',
    'reg.1.auth.password=\nhunter2',
    'mb.main.home=http://u:hunter2@app.test/',
    'mb.main.home="ftp://u:hunter2@app.test/"',
  ]) {
    it(`keeps the password of ${JSON.stringify(written)} to itself`, async () => {
      const findings = await check(sip(written));
      const shown = findings.flatMap(({ message, fixes }) => [message, ...fixes.map(({ title }) => title)]);
      assert.notEqual(shown.length, 0);
      assert.doesNotMatch(shown.join('\n'), /hunter2/);
    });
  }
});

describe('a set of configuration files', () => {
  const blank = sip('mb.main.home="" apps.push.messageType="0"');
  const listing = (list, more = {}) => ({ files: { [DEFAULT]: master(list), 'sip.cfg': blank, ...more } });
  const perModel = listing('app.cfg, sip.cfg', {
    [DEFAULT]: master('app.cfg, sip.cfg', '<A CONFIG_FILES_SPIP550="sip.cfg, app.cfg"/>'),
  });

  itFinds([
    [sip(HOME), '', listing('app.cfg, sip.cfg')],
    [sip(HOME), '', listing('sip.cfg, other.cfg')],
    [sip(HOME), 'shadowed-parameter', listing('sip.cfg, app.cfg'), /^sip.cfg sets/],
    [sip(HOME), '', listing('same.cfg, app.cfg', { 'same.cfg': sip(HOME) })],
    [sip(HOME), '', listing('bad.cfg, app.cfg', { 'bad.cfg': '<sip mb.main.home="">' })],
    [sip(HOME), 'shadowed-parameter', { files: { [DEFAULT]: master('sip.cfg, app.cfg') } }, /probably/],
    [sip(HOME), 'shadowed-parameter', { files: { 'boot.cfg': master('x, app.cfg'), x: blank } }],
    [sip(HOME), 'shadowed-parameter', { ...listing('sip.cfg, /my apps/a.cfg'), name: 'my%20apps/a.cfg' }],
    [
      sip(HOME),
      'shadowed-parameter',
      { ...listing('sip.cfg, [MACADDRESS]-a.cfg'), name: '0004f2c0ffee-a.cfg' },
    ],
    [sip(HOME), '', perModel],
    [sip(HOME), 'shadowed-parameter', { ...perModel, targets: ['650', '550'] }],
    [
      blank,
      '',
      { ...listing('app.cfg, sip.cfg', { 'app.cfg': sip(`${HOME} ${push(3)}`) }), name: 'sip.cfg' },
    ],
    [sip(LOGIN), '', listing('app.cfg, b.cfg, sip.cfg', { 'b.cfg': sip('apps.push.messageType="3"') })],
    [sip(LOGIN), 'incomplete-push', listing('sip.cfg, app.cfg'), /Set it in sip.cfg/],
    [
      sip(LOGIN),
      'incomplete-push',
      listing('ftp://u:p@boot.test/a, app.cfg'),
      /unless ftp:\/\/boot.test\/a does/,
    ],
  ]);

  itFixes([
    [
      master('a.cfg, sip.cfg, b.cfg,app.cfg, c.cfg'),
      master('a.cfg, app.cfg, sip.cfg, b.cfg, c.cfg'),
      { name: DEFAULT, files: { 'sip.cfg': blank, 'app.cfg': sip(HOME) } },
    ],
  ]);

  it('is judged alone when nothing around it may be read', async () => {
    const refuse = () => Promise.reject(new InputError('Outside the workspace.'));
    for (const url of [`${ROOT}app.cfg`, 'untitled:Untitled-1', undefined]) {
      const document = readDocument(sip(LOGIN), 'config');
      const findings = await checkWithFiles(document, { ...on('650'), url }, { read: refuse, list: refuse });
      assert.deepEqual(
        findings.map(({ rule }) => rule),
        ['incomplete-push'],
      );
    }
  });
});

describeField('configuration files from the field', () => {
  const severe = async (name, target, severities) =>
    (await check(readField('config', name), { targets: [target] })).filter(({ severity }) =>
      severities.includes(severity),
    );

  for (const name of fieldFiles('config')) {
    it(`finds no error in ${name}`, async () => {
      for (const target of ['650', '650@3.2', '650@3.3', '650@4.0']) {
        assert.deepEqual(await severe(name, target, ['error']), []);
      }
    });
  }

  for (const name of fieldFiles('config', /^stock/)) {
    it(`finds no warning in ${name}`, async () => {
      for (const target of ['650', '650@3.2', '650@3.3', '650@4.0']) {
        assert.deepEqual(await severe(name, target, ['warning']), []);
      }
    });
  }
});
