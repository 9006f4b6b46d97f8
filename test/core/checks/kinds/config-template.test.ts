import assert from 'node:assert/strict';
import { examine } from '../../../../core/documents/examine';
import { readDocument } from '../../../../core/documents/read-document';
import { complete } from '../../../../core/editing/completion';
import { hover } from '../../../../core/editing/hover';
import { on } from '../helpers';
import { itReports } from './helpers';

const sip = (attributes) => `<sip><a ${attributes}/></sip>`;

describe('templates of configuration files', () => {
  itReports([
    [
      'browser.cfg.j2',
      '<sip><a mb.main.hmoe="http://{{ server }}/?desk={{ desk }}&floor=2"/><b mb.idleDisplay.refresh=30/></sip>',
      ['unknown-parameter mb.main.hmoe', 'raw-ampersand &', 'unquoted-attribute 30'],
    ],
    [
      'a.cfg',
      sip('{if $a}mb.main.statusbar="1"{else}mb.main.statusbar="yes"{/if}'),
      ['invalid-parameter-value yes'],
    ],
    ['a.cfg', sip('mb.main.statusbar="{if $a}1{else}0{/if}" mb.main.home="{$home}"')],
    ['a.j2', sip('{% for n in lines %}reg.{{ n }}.address="{{ a }}" reg.{{ m }}.address="b" {% endfor %}')],
    [
      'a.j2',
      sip('reg.{{ n }}.label="R&D" mb.{{ part }}.home="x" {{ prefix }}.home="x" {{ more }}'),
      ['raw-ampersand &'],
    ],
    [
      'a.j2',
      '<sip><a mb.main.home="{{ a }}"/><b mb.main.home="{{ b }}"/></sip>',
      ['duplicate-parameter mb.main.home'],
    ],
    [
      'a.ftl',
      '<sip><#if a><a mb.main.home="${a}"/><#else><a mb.main.home=""/></#if><#include "b.ftl"></sip>',
    ],
    [
      'a.vm',
      sip('#if($a) apps.push.usrname="$user" #end reg.${n}.address="$a"'),
      ['unknown-parameter apps.push.usrname'],
    ],
    ['a.php', sip('mb.idleDisplay.refresh="<?= $seconds ?>" reg.<?= $n ?>.address="1"')],
    ['a.j2', `<APPLICATION CONFIG_FILES="{{ ${'a'.repeat(3000)} }}.cfg, sip.cfg"/>`],
    ['a.j2', '<sip><a mb.main.home="{{ a }}"></sip>', ['unclosed-element <a mb.main.home="{{ a }}">']],
  ]);

  it('are read as templates', () => {
    const { type, kind } = examine('sip.cfg.j2', sip('mb.main.home="{{ a }}"'));
    assert.deepEqual([type, kind], ['config', 'template']);
  });

  const text = sip('{% if a %}mb.main.home="{{ a }}"{% else %} mb. {% endif %}');
  const document = () => readDocument(text, 'template', { fileName: 'a.j2' });

  it('complete a parameter that only another branch sets', () => {
    const labels = complete(document(), text.indexOf('mb. ') + 3, on('650')).map(({ label }) => label);
    assert.ok(labels.includes('mb.main.home'));
  });

  it('explain a parameter', async () => {
    const { markdown } = await hover(document(), text.indexOf('main'), on('650'));
    assert.match(markdown, /^`mb\.main\.home`\n\n\S/);
  });
});

describe('the envelope of a push template', () => {
  const push = (payload) => `<PolycomIPPhone>${payload}</PolycomIPPhone>`;
  itReports([
    ['a.j2', push('<data>{{ a }}</data>'), ['push-malformed <PolycomIPPhone>']],
    ['a.j2', push('<Data>{{ a }}'), ['push-malformed <PolycomIPPhone>']],
    ['a.j2', push('{{ payload }}')],
    ['a.j2', push('<Data>{% include "rest.j2" %}')],
    ['a.j2', push('{% if a %}<URL>/a</URL>{% else %}<Data>b</Data>{% endif %}')],
    ['a.j2', '<PolycomIPPhone><Data>{{ a }}'],
  ]);
});
