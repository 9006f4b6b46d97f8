import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { RULES } from '../../../core/checks/rules';
import {
  FORM_KEYS,
  parseProject,
  PHONE_KEYS,
  PROJECT_KEYS,
  RULE_LEVELS,
} from '../../../core/project/parse-project';
import { chooseTargets, findProject, pageRole } from '../../../core/project/project';
import { FIRMWARE_IDS } from '../../../core/facts/firmware';
import { TARGET_MODELS } from '../../../core/facts/models';
import schema from '../../../schemas/microbrowser.schema.json';
import { pathBeside } from '../../../core/base/file-urls';
import { fuzzParameters } from '../../support/fuzz';
import { memoryFiles, ROOT } from '../config/memory-files';

const URL_OF_PROJECT = `${ROOT}microbrowser.json`;
const load = (content) => findProject(ROOT, memoryFiles({ 'microbrowser.json': content }), RULES);
const projectWith = (fields) => load(JSON.stringify({ version: 1, ...fields }));
const manual = readFileSync(`${__dirname}/../../../docs/project-file.md`, 'utf8');
const example = /```jsonc([^]*?)```/.exec(manual)[1];

/** `«` and `»` mark the one problem. */
function assertProblem(marked, severity, pattern) {
  const text = marked.replace(/[«»]/g, '');
  const { problems } = parseProject(text, URL_OF_PROJECT, RULES);
  const places = problems.map((each) => [each.start, each.end, each.severity]);
  assert.deepEqual(places, [[marked.indexOf('«'), marked.indexOf('»') - 1, severity]]);
  assert.match(problems[0].message, pattern);
}

describe('the project file', () => {
  it("reads the manual's example", async () => {
    const project = await load(example);
    assert.deepEqual(project.warnings, []);
    assert.deepEqual(project.rules, { 'raw-ampersand': 'error' });
    assert.deepEqual([project.appUrl, project.appRoot], ['http://localhost:8080/', `${ROOT}app/`]);
    assert.deepEqual(project.config, [`${ROOT}provisioning/000000000000.cfg`]);
    assert.deepEqual(project.certificates, [`${ROOT}certs/office-ca.pem`]);
    assert.equal(project.phones.get('lobby').address, '192.0.2.21');
    const { pollUser, model, firmware } = project.phones.get('desk');
    assert.deepEqual([pollUser, model.id, firmware.id], ['notifier', '450', '4.0']);
    assert.deepEqual([...project.groups], [['everyone', ['lobby', 'desk']]]);
  });

  it('reads it as people save it', async () => {
    const text = '\ufeff// Ours\r\n{ "version": 1, "models": 331, "firmware": 4.0, }';
    for (const bytes of [
      Buffer.from(text),
      Buffer.from(text, 'utf16le'),
      Buffer.from(text, 'utf16le').swap16(),
    ]) {
      const { models, firmware } = await load(bytes);
      assert.deepEqual([models[0].id, firmware.id], ['331', '4.0']);
    }
  });

  for (const [marked, pattern] of [
    ['{"version": «2», "models": {}}', /version 2.*newer/],
    ['{"version": «0»}', /"version": 1/],
    ['«{»}', /"version": 1/],
    ['«[»1]', /must be an object/],
    ['{"version": 1 «"models"»: []}', /comma is missing/],
    ['{«“version”»: 1}', /straight double quotes/],
  ]) {
    it(`refuses ${marked}`, () => assertProblem(marked, 'error', pattern));
  }

  for (const [fields, pattern] of [
    ['"models": ["650", «"999"»]', /Unknown model "999"/],
    ['"models": «true»', /must be text/],
    ['"models": [], «"models"»: []', /given twice/],
    ['"firmware": «"5"»', /Unknown firmware/],
    ['"rules": «[]»', /must be an object/],
    ['"rules": {"raw-ampersand": «"loud"»}', /Unknown severity/],
    ['"pages": «"../*.html"»', /cannot leave/],
    ['"certificates": «"/etc/ca.pem"»', /relative/],
    ['"forms": {"a": «"a.mustache"»}', /must be an object/],
    ['"forms": {«"a"»: {}}', /needs a "template"/],
    ['"forms": {«"a?q=1"»: {"template": "t"}}', /takes no \?/],
    ['"forms": {"a": {"template": «"../t"»}}', /inside the project/],
    ['"forms": {"a": {"template": "t", "limit": «0»}}', /whole number/],
    ['"forms": {«"a"»: {"template": "t", "exact": {"q": "id"}}}', /needs "records"/],
    ['"forms": {"a": {"template": "t"}, «"./a"»: {"template": "t"}}', /Another form/],
    ['"config": «"C:/boot/sip.cfg"»', /relative/],
    ['"config": «"http://boot/sip.cfg"»', /relative/],
    ['"appUrl": «"localhost:80"»', /starts with http/],
    ['"appUrl": «"http://me:secret@app/"»', /^Passwords do not/],
    ['«"password"»: "x"', /^Passwords do not/],
    ['"phones": {"a": {"address": "a", «"pollPassword"»: "x"}}', /^Passwords do not/],
    ['"phones": {"a": «"me:secret@a"»}', /Passwords do not/],
    ['"phones": {"a": «"a:port"»}', /not a phone's address/],
    ['"phones": {«"a"»: {}}', /needs an "address"/],
    ['"phones": {"a": {"address": "a", "model": 501, "firmware": «"4.0"»}}', /does not run/],
    ['"groups": {"all": [«"a"»]}', /no phone "a"/],
    ['"phones": {"a": "a"}, "groups": {«"a"»: []}', /both a phone and a group/],
  ]) {
    it(`refuses ${fields}`, () => assertProblem(`{"version": 1, ${fields}}`, 'error', pattern));
  }

  it('only warns of what a later release may know', () => {
    assertProblem('{"version": 1, «"model"»: 650}', 'warning', /Did you mean "models"/);
    assertProblem('{"version": 1, "rules": {«"raw-ampersnd"»: "off"}}', 'warning', /"raw-ampersand"/);
  });

  it('gives the line and column of an error', async () => {
    await assert.rejects(load('{\r\n  "version": 3}'), { message: /^microbrowser.json:2:14: / });
    await assert.rejects(load(''), { message: /^microbrowser.json:1:1: The file is empty/ });
    await assert.rejects(load('['.repeat(200_000)), /nested too deeply/);
  });

  it('never throws on any value, and keeps its problems inside the text', () => {
    const fields = fc.dictionary(fc.constantFrom(...PROJECT_KEYS), fc.jsonValue({ stringUnit: 'binary' }));
    const property = fc.property(fields, (value) => {
      const text = JSON.stringify({ ...value, version: 1 });
      return parseProject(text, URL_OF_PROJECT, RULES).problems.every(
        ({ start, end }) => start < end && end <= text.length,
      );
    });
    fc.assert(property, fuzzParameters(300));
  });
});

describe('findProject', () => {
  const files = memoryFiles({ 'microbrowser.json': '{"version":1}', 'a/microbrowser.json': '{"version":1}' });

  it('finds the nearest one', async () => {
    assert.equal((await findProject(`${ROOT}a/b/c.html`, files)).url, `${ROOT}a/microbrowser.json`);
    assert.equal((await findProject(`${ROOT}ab/c.html`, files)).url, URL_OF_PROJECT);
  });

  for (const url of [
    'file:///other/a.html',
    'file:///C:/a/b.html',
    'file://server/share/a',
    'untitled:Untitled-1',
  ]) {
    it(`finds none for ${url}`, async () => assert.equal(await findProject(url, files), undefined));
  }
});

describe('pageRole', () => {
  for (const [path, role] of [
    ['app/menu.php', 'page'],
    ['app/a%20b/c.html', 'page'],
    ['app/logo.bmp', undefined],
    ['app/admin/index.php', undefined],
    ['app/idle-1.html', 'idle'],
    ['app/vendor/x.html', 'excluded'],
    ['top.xhtml', 'page'],
    ['other/top.xhtml', undefined],
    ['../top.xhtml', undefined],
  ]) {
    it(`takes ${path} as ${role}`, async () => {
      const pages = ['./app/', '!app\\admin', '*.{xhtml,htm}'];
      const project = await projectWith({ pages, idlePages: '**/idle-?.html', exclude: '**/vendor' });
      assert.equal(pageRole(project, new URL(path, ROOT).href), role);
    });
  }

  it('takes both spellings of a drive for the same', () => {
    assert.equal(pathBeside('file:///C:/app/microbrowser.json', 'file:///c%3A/app/a/b.html'), 'a/b.html');
  });
});

describe('chooseTargets', () => {
  const chosen = (...args) =>
    chooseTargets(...args).map(({ model, firmware }) => `${model.id}@${firmware.id}`);

  it('prefers the choice to the project, and the project to the default', async () => {
    const project = await projectWith({ models: [501, 'duo'], firmware: '3.3' });
    assert.deepEqual(chosen({}), ['650@3.1']);
    assert.deepEqual(chosen({}, project), ['501@3.1', 'duo@4.0']);
    assert.deepEqual(chosen({ models: ['450', 'IP450'] }, project), ['450@3.3']);
    assert.deepEqual(chosen({ models: ['430', '450'], firmware: '4.0' }, project), ['430@3.2', '450@4.0']);
  });

  it('refuses one model with a firmware that it cannot run', () => {
    assert.throws(() => chosen({ models: ['501'], firmware: '4.0' }), /does not run/);
  });
});

describe('the schema of the project file', () => {
  it('has the keys and values that the reader has', () => {
    assert.deepEqual(Object.keys(schema.properties), PROJECT_KEYS);
    assert.deepEqual(Object.keys(schema.definitions.phone.properties), PHONE_KEYS);
    assert.deepEqual(Object.keys(schema.definitions.form.properties), FORM_KEYS);
    assert.deepEqual(schema.definitions.severity.enum, RULE_LEVELS);
    assert.deepEqual(Object.keys(schema.properties.rules.properties), [...RULES.keys()]);
    assert.deepEqual(
      schema.definitions.model.anyOf[0].enum,
      TARGET_MODELS.map(({ id }) => id),
    );
    assert.deepEqual(schema.definitions.firmware.anyOf[0].enum, FIRMWARE_IDS);
  });

  it("accepts the manual's example, and refuses passwords and absolute paths", () => {
    const validate = new Ajv({ strict: false }).compile(schema);
    assert.equal(validate(parse(example)), true);
    for (const wrong of [
      { phones: { a: { address: 'a', password: 'x' } } },
      { config: '/a.cfg' },
      { version: 2 },
    ]) {
      assert.equal(validate({ version: 1, ...wrong }), false);
    }
  });
});
