import assert from 'node:assert/strict';
import { readFileSync, symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { decode } from 'fast-png';
import { page, useSandbox } from './harness';

describe('microbrowser render', () => {
  const box = useSandbox();
  const picture = (name) => decode(readFileSync(box.path(name)));
  beforeEach(() =>
    box.write({
      'app/a.xhtml': page('Hello<br/><a href="b.xhtml">Next</a><br/><a href="../outside.xhtml">Out</a>'),
      'app/b.xhtml': page('Second'),
      'outside.xhtml': page('Private'),
    }),
  );

  it('prints the lines and the soft keys', async () => {
    const { status, stdout, stderr } = await box.run('render', 'app/a.xhtml');
    assert.deepEqual([status, stderr], [0, '']);
    assert.match(stdout, /^Hello\nNext\nOut\n\n\[Home\]( \[[\w ]+\]){3}\n$/);
  });

  it('prints the screen as JSON', async () => {
    const { softkeys, ...screen } = (await box.json('render', 'app/a.xhtml')).value;
    assert.equal(softkeys.length, 4);
    assert.deepEqual(screen, {
      model: '650',
      width: 320,
      height: 160,
      view: 'browser',
      url: pathToFileURL(box.path('app/a.xhtml')).href,
      lines: ['Hello', 'Next', 'Out'],
      focus: 'Next',
      error: null,
    });
  });

  it('saves the whole LCD, 1:1 or scaled', async () => {
    await box.run('render', 'app/a.xhtml', '-m', '331', '--out', 'shots/a.png');
    await box.run('render', 'app/a.xhtml', '-m', '331', '--out', 'shots/b.png', '--scale', '3');
    const [small, large] = [picture('shots/a.png'), picture('shots/b.png')];
    assert.deepEqual([small.width, small.height, large.width, large.height], [102, 33, 306, 99]);
    assert.deepEqual(new Set(small.data), new Set([0, 255]));
  });

  it('fails when the picture cannot be written', async () => {
    const { status, stderr } = await box.run('render', 'app/a.xhtml', '--out', 'outside.xhtml/a.png');
    assert.equal(status, 1);
    assert.match(stderr, /Cannot write "outside.xhtml\/a.png"/);
  });

  it("fails with the phone's XML error, and still saves it", async () => {
    box.write({ 'bad.xhtml': page('<br>') });
    const { status, value } = await box.json('render', 'bad.xhtml', '--out', 'a.png');
    assert.deepEqual(
      [status, value.error, picture('a.png').width],
      [1, 'XML Error (1,18) mismatched tag', 320],
    );
  });

  it('runs steps, and stops at the first that fails', async () => {
    const steps = ['follow Next', 'expect text Third', 'open a.xhtml'].flatMap((step) => ['--step', step]);
    const { status, value, stderr } = await box.json('render', 'app/a.xhtml', ...steps);
    assert.deepEqual([status, value.lines], [1, ['Second']]);
    assert.match(stderr, /Step 2 \(expect text Third\) failed/);
  });

  it('opens a file from the working directory, or beside the first page', async () => {
    const opened = async (name) =>
      (await box.json('render', 'app/a.xhtml', '-s', `open ${name}`)).value.lines;
    assert.deepEqual([await opened('outside.xhtml'), await opened('b.xhtml')], [['Private'], ['Second']]);
  });

  it('lets a page read its project, or else its own folder only', async () => {
    const follow = () => box.json('render', 'app/a.xhtml', '--step', 'follow Out');
    const fenced = await follow();
    assert.equal(fenced.status, 1);
    assert.doesNotMatch(fenced.stdout, /Private/);
    assert.match(fenced.stderr, /outside the folders/);
    box.write({ 'microbrowser.json': '{"version": 1}' });
    assert.deepEqual((await follow()).value.lines, ['Private']);
  });

  it('follows a link that the user names', async () => {
    symlinkSync(box.path('outside.xhtml'), box.path('app/link.xhtml'));
    assert.deepEqual((await box.json('render', 'app/link.xhtml')).value.lines, ['Private']);
  });

  it('never lets a page from the network read a file', async () => {
    box.write({ 'microbrowser.json': '{"version": 1}' });
    const link = `<a href="${pathToFileURL(box.path('outside.xhtml'))}">Out</a>`;
    const url = await box.serve((_, response) => response.end(page(link)));
    const { value, stderr } = await box.json('render', url, '--step', 'follow Out');
    assert.deepEqual(value.lines, ['Out']);
    assert.match(stderr, /cannot read local files/);
  });

  it('fails when the fetch does', async () => {
    const url = await box.serve((request) => request.socket.destroy());
    const { status, value } = await box.json('render', url);
    assert.deepEqual([status, value.error], [1, 'Connection lost']);
  });

  it('shows an idle page in place of the configured one', async () => {
    let requests = 0;
    const url = await box.serve((_, response) => response.end(page(++requests)));
    const { value } = await box.json(
      'render',
      'app/b.xhtml',
      '--idle',
      '--set',
      `mb.idleDisplay.home=${url}`,
    );
    assert.deepEqual([value.view, value.lines.includes('Second'), requests], ['idle', true, 0]);
  });

  it('says when it lengthens the refresh of the idle display', async () => {
    const warningAt = async (seconds) =>
      (await box.run('render', 'app/b.xhtml', '--idle', '--set', `mb.idleDisplay.refresh=${seconds}`)).stderr;
    assert.match(await warningAt(4), /takes mb.idleDisplay.refresh as 5 seconds/);
    assert.deepEqual([await warningAt(0), await warningAt(5)], ['', '']);
  });

  it('takes the model and the idle pages from the project', async () => {
    box.write({ 'microbrowser.json': '{"version": 1, "models": [450, 650], "idlePages": "app/b.*"}' });
    const { model, view } = (await box.json('render', 'app/b.xhtml')).value;
    assert.deepEqual([model, view], ['450', 'idle']);
  });

  it("prefers --set to --config, and that to the project's configuration", async () => {
    const url = await box.serve((request, response) => response.end(page(request.url.slice(1))));
    const home = (name) => `<sip mb.main.home="${url}/${name}"/>`;
    box.write({
      'microbrowser.json': '{"version": 1, "config": "a.cfg"}',
      'a.cfg': home('A'),
      'b.cfg': home('B'),
    });
    const shown = async (...args) =>
      (await box.json('render', 'app/a.xhtml', '--step', 'softkey Home', ...args)).value.lines;
    assert.deepEqual(await shown(), ['A']);
    assert.deepEqual(await shown('--config', 'b.cfg'), ['B']);
    assert.deepEqual(await shown('--config', 'b.cfg', '--set', `mb.main.home=${url}/C=1`), ['C=1']);
  });

  for (const [args, pattern] of [
    ['gone.xhtml', /no file or folder/],
    ['app', /is a folder/],
    ['app/a.xhtml app/b.xhtml', /too many arguments/],
    ['app/a.xhtml --out app/a.xhtml', /must end in .png/],
    ['app/a.xhtml --scale 0', /from 1 to 16/],
    ['app/a.xhtml --scale 1.5', /from 1 to 16/],
    ['app/a.xhtml --step dance', /dance/],
    ['app/a.xhtml -m 650 -m 450', /one model/],
  ]) {
    it(`refuses ${args}`, async () => {
      const { status, stdout, stderr } = await box.run('render', ...args.split(' '));
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, pattern);
    });
  }
});
