import 'tsx';
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { withProjectKeys } from '../../../core/project/adopt/project-text';
import { proposeProject } from '../../../core/project/adopt/propose';
import { Tracer } from '../../../core/project/origins/tracer';
import { Survey } from '../../../core/project/survey';
import { disk } from '../../../network/files';
import { scratchFolder, writeFiles } from '../../support/scratch';

const KEY = '<softkey index="1" label="Exit" action="SoftKey:Exit"/>';

function folderWith(files) {
  const folder = scratchFolder('app');
  writeFiles(folder, files);
  return `${pathToFileURL(folder).href}/`;
}

describe('the proposal for a project file', () => {
  async function propose(files) {
    const url = folderWith(files);
    const surveyed = await new Survey(url, disk.scanner()).run();
    const proposal = await proposeProject(surveyed, disk.anywhere, { freePort: 8001, python: 'python3' });
    return { ...proposal, startUrl: proposal.startUrl.slice(url.length) };
  }

  it('lists the pages of a PHP app, and none of its web site', async () => {
    const proposal = await propose({
      'public/phone/menu.php': `<html>${KEY}</html>`,
      'public/phone/clock.php': '<html><?= date("H:i") ?></html>',
      'public/dial.php': `<html>${KEY}</html>`,
      'public/admin.php': '<!DOCTYPE html><html><?= 1 ?></html>',
      'site.cfg':
        '<a mb.main.home="http://pbx/phone/menu.php" mb.idleDisplay.home="http://pbx/phone/clock.php"/>',
      'README.md': 'For the SoundPoint IP 450 and SPIP_331.',
    });
    assert.deepEqual(proposal, {
      pages: ['public/dial.php', 'public/phone/*.php'],
      idlePages: ['public/phone/clock.php'],
      models: ['331', '450'],
      servers: [
        {
          appCommand: 'php -S 127.0.0.1:8001 -t public',
          appUrl: 'http://127.0.0.1:8001/',
          appRoot: 'public',
        },
      ],
      startUrl: 'public/phone/menu.php',
    });
  });

  it('knows how Node and Flask apps start', async () => {
    const node = {
      'package.json': '{"scripts":{"start":"node s.js"}}',
      's.js': `send('<html>${KEY}</html>'); app.listen(process.env.PORT || 4100);`,
    };
    assert.deepEqual((await propose(node)).servers, [
      { appCommand: 'npm start', appUrl: 'http://127.0.0.1:4100/' },
    ]);
    const flask = {
      'app.py': 'app = Flask(__name__)',
      'a;b/app.py': 'Flask(1)',
      'templates/a.html': `<html>{{ a }}${KEY}</html>`,
    };
    assert.deepEqual(
      (await propose(flask)).servers.map(({ appCommand }) => appCommand),
      ['python3 -m flask --app app.py run --port 8001 --reload'],
    );
  });

  it('keeps the comments of a project file that exists', () => {
    const text = withProjectKeys('{\r\n  // Ours\r\n  "version": 1\r\n}', { appUrl: 'http://a/', pages: [] });
    assert.equal(text, '{\r\n  // Ours\r\n  "version": 1,\r\n  "appUrl": "http://a/"\r\n}');
  });
});

describe('tracing a page to its source', () => {
  const files = {
    'views/list.j2':
      '{% extends "base.j2" %}{% block a %}\n{% for r in rows -%}\n  <tr><td>{{ r.name }}</td>\n  <td>{{ r.town }}</td></tr>\n{% endfor %}<p>Fish & chips</p>{% endblock %}',
    'views/base.j2': `<html><body><h1>{{ title }}</h1>\n<table>{% block a %}{% endblock %}</table>${KEY}</body></html>`,
    'one.js': 'send(`<html><p>Weather for ${a}</p></html>`);',
    'two.py': 'send(f"<html><p>Weather for {b}</p></html>")',
  };
  const list = (title, name, town) =>
    `<html><body><h1>${title}</h1>\n<table><tr><td>Al</td><td>Ely</td></tr><tr><td>${name}</td>\n  <td>${town}</td></tr>\n<p>Fish & chips</p></table>${KEY}</body></html>`;

  for (const [marked, ...expected] of [
    [list('A', 'B |& B', 'C'), 'list.j2:3 data'],
    [list('A', 'B', 'a|<b'), 'list.j2:4 data'],
    [list('R|&D', 'B', 'C'), 'base.j2:1 data'],
    [list('A', 'B', 'C').replace('Fish &', 'Fish |&'), 'list.j2:5 text'],
    ['<html><p>Weather for |&</p></html>', 'one.js:1 data', 'two.py:1 data'],
    ['<html><h2>Some other app |& its page</h2></html>'],
  ]) {
    it(`finds ${expected.join(' or ') || 'nothing'}`, async () => {
      const page = { url: 'http://127.0.0.1/a', text: marked.replace('|', '') };
      const places = await new Tracer(folderWith(files), disk.scanner()).trace(page, marked.indexOf('|'));
      assert.deepEqual(
        places
          .map(
            ({ url, from, isData }) => `${url.split('/').pop()}:${from.line + 1} ${isData ? 'data' : 'text'}`,
          )
          .sort(),
        expected,
      );
    });
  }
});
