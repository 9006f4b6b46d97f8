import assert from 'node:assert/strict';
import { parseProject } from '../../../../core/project/parse-project';
import { resolveTarget } from '../../../../core/facts/target';
import { planPush, pushedPath } from '../../../../core/remote/push-plan/plan';

const folder = 'file:///app/';
const page = (body) => `<html><body>${body}</body></html>`;
const message = (inner) => `<PolycomIPPhone>${inner}</PolycomIPPhone>`;

function plan(text, { name = 'sub/a.xhtml', model = '650', firmware = '3.1', json, ...source } = {}) {
  const url = `${folder}microbrowser.json`;
  const project = json && { ...parseProject(JSON.stringify({ version: 1, ...json }), url).project, url };
  return planPush({ text, url: folder + name, folder, project, ...source }, resolveTarget(model, firmware));
}

describe('planning a push', () => {
  it('sends a page that fits as data, without its prolog', () => {
    assert.deepEqual(plan(`<?xml version="1.0"?>${page('Hi')}`), {
      route: {
        via: 'push',
        push: { kind: 'data', priority: 'critical', content: page('Hi') },
        usesRoot: false,
      },
      priority: 'critical',
      warnings: [],
      mayAct: false,
    });
  });

  it('serves a page one byte over the limit of the firmware', () => {
    const sized = (bytes) => page(`é${'x'.repeat(bytes - page('').length - 2)}`);
    assert.equal(plan(sized(1024)).route.via, 'push');
    assert.deepEqual(plan(sized(1025)).route.names, ['sub', 'a.xhtml']);
    assert.equal(plan(sized(1025), { firmware: '4.0' }).route.via, 'push');
  });

  for (const [body, via] of [
    ['<img src="logo.bmp"/>', 'file'],
    ['<a href="/next">n</a>', 'file'],
    ['<a href="?page=2">n</a>', 'file'],
    ['<softkey index="1" label="N" action="SoftKey:Fetch;next"/>', 'file'],
    ['<Data>x</Data>', 'file'],
    ['<img src="http://app.test/logo.bmp"/>', 'push'],
    ['<a href="tel://4100">n</a>', 'push'],
  ]) {
    it(`takes the way "${via}" for ${body}`, () => assert.equal(plan(page(body)).route.via, via));
  }

  it('holds a selection as a whole page beside its file, also from a template', () => {
    const { route } = plan('Logo <img src="l.bmp"/>', { name: 'sub/a.php', isSelection: true });
    assert.deepEqual(
      [route.via, route.subfolder, route.text],
      ['held', ['sub'], page('Logo <img src="l.bmp"/>')],
    );
  });

  it('holds a page that has no file', () => {
    const { route } = plan(page('x'.repeat(2000)), { url: 'untitled:Untitled-1', folder: undefined });
    assert.deepEqual([route.via, route.subfolder], ['held', []]);
  });

  it('serves a URI list before 4.0, and sends it as data from then on', () => {
    const old = plan('Tel:4100\n', { name: 'dial.spipx' });
    assert.deepEqual([old.route.names, old.mayAct], [['dial.spipx'], true]);
    const { route } = plan('Tel:4100\n', { name: 'dial.spipx', firmware: '4.0' });
    assert.equal(route.push.contentType, 'application/x-com-polycom-spipx');
    assert.equal(plan('Key:Home', { name: 'notes.xhtml' }).route.kind, 'uri-list');
  });

  it('sends a message as written, and serves its content when that is too large', () => {
    const url = plan(message('<URL priority="normal">/dial.spipx</URL>'), { name: 'm.xml' });
    assert.deepEqual(
      [url.route.push, url.mayAct],
      [{ kind: 'url', priority: 'normal', content: '/dial.spipx' }, true],
    );
    const large = plan(message(`<Data priority="normal">${'x'.repeat(1100)}</Data>`), { name: 'sub/m.xml' });
    assert.deepEqual([large.route.via, large.route.subfolder, large.priority], ['held', [], 'normal']);
  });

  it("pushes a template through appUrl, and a form's through the app server", () => {
    const json = { appUrl: 'http://localhost:8000/shop/', forms: { find: { template: 'r.mustache' } } };
    const { route, mayAct } = plan(page('<?= $x ?>'), { name: 'sub/a b.php', json });
    assert.deepEqual(
      [route, mayAct],
      [{ via: 'app', root: 'http://localhost:8000/shop', path: '/sub/a%20b.php' }, false],
    );
    assert.equal(plan('<?php echo "Tel:1";', { name: 'dial.php', json }).mayAct, true);
    assert.deepEqual(plan(page('{{count}}'), { name: 'r.mustache', json }).route.names, ['find']);
  });

  it('warns of what would break, for the target', () => {
    assert.match(plan(page('<table><tr><td>x</table>')).warnings[0], /XML Error \(1,\d+\) mismatched tag/);
    const json = { appUrl: 'http://localhost:8000/' };
    assert.equal(plan(page('<?= $x ?><br>'), { name: 'a.php', json }).warnings.length, 1);
    assert.deepEqual(plan(page('<?= $x ?><br/>'), { name: 'a.php', json }).warnings, []);
    assert.match(plan('Key:Hoem', { name: 'a.spipx' }).warnings[0], /rejects the whole list/);
    assert.equal(plan('Key:Line40', { name: 'a.spipx' }).warnings.length, 1);
    assert.deepEqual(plan('Key:Line40', { name: 'a.spipx', firmware: '4.0' }).warnings, []);
    assert.match(plan(message('<URL>http://app.test/a</URL>')).warnings[0], /Push a path/);
  });

  for (const [text, options, cause] of [
    [' \n', {}, /empty/],
    ['<sip><a apps.push.password="x"/></sip>', { name: 'a.xml' }, /configuration/],
    ['password="x"', { name: 'a.cfg', isSelection: true }, /configuration/],
    [page('<?= $x ?>'), { name: 'a.php' }, /appUrl/],
    ['<b><?php echo $x ?></b>', { name: 'a.php', isSelection: true }, /template code/],
    [message(''), {}, /one <URL> or one <Data>/],
  ]) {
    it(`refuses ${text.trim() || 'a blank'}`, () =>
      assert.throws(() => plan(text, options), { name: 'InputError', message: cause }));
  }

  it('encodes names, since a phone appends the text as it is', () =>
    assert.equal(pushedPath(['a b', 'T&C<1>#.html']), '/a%20b/T%26C%3C1%3E%23.html'));
});
