import assert from 'node:assert/strict';
import { kindOfFile, kindOfOutput } from '../../../core/documents/kinds';
import { classifyOpenFile, kindInEditor } from '../../../core/project/evidence';
import { describeField, fieldFiles, readFieldText } from '../../support/field';

const recognise = (text, fileName = 'Untitled-1') =>
  kindInEditor(classifyOpenFile({ url: `file:///work/${fileName}`, text }));

describe('the kind of an open file', () => {
  for (const text of [
    '<html><softkey index="1"',
    "<a href='key:Messages'>a</a>",
    '<a href="Tel:12;Line2">a</a>',
    '<a href="Play:gong.wav">a</a>',
  ]) {
    it(`takes ${text} for a page`, () => assert.equal(recognise(text), 'page'));
  }

  for (const text of [
    '<!DOCTYPE html><html><a href="tel:+15550142">Call</a><a href="tel://1">Call</a></html>',
    '<html><code>&lt;softkey/&gt;</code><!-- <softkey/> --><script>"<softkey/>"</script></html>',
    '<html xmlns:h="http://xmlns.jcp.org/jsf/html"><softkey/></html>',
    '<html xmlns:epub="http://www.idpf.org/2007/ops"><a href="key:a">a</a></html>',
    '<PolycomIPPhone><OnHookEvent/></PolycomIPPhone>',
    '<!DOCTYPE NETSCAPE-Bookmark-file-1><DL><DT><A HREF="tel://1">Call</A></DL>',
    '<site><softkey softkey.1.label="Park"/></site>',
    '<CiscoIPPhoneText><SoftKeyItem><URL>SoftKey:Exit</URL></SoftKeyItem></CiscoIPPhoneText>',
    '<AastraIPPhoneTextMenu><SoftKey index="1"><Label>a</Label></SoftKey></AastraIPPhoneTextMenu>',
    '<?xml version="1.0"?>\n<YealinkIPPhoneTextScreen><SoftKey index="1"/></YealinkIPPhoneTextScreen>',
  ]) {
    it(`leaves ${text} alone`, () => assert.equal(recognise(text), undefined));
  }

  for (const [fileName, text, kind] of [
    ['a.xml', '<?xml version="1.0"?><PolycomIPPhone>\n<Data><softkey/></Data></PolycomIPPhone>', 'push'],
    ['a.SPIPX', '', 'uri-list'],
    ['a.cfg', '<site><mb mb.main.home="http://apps.example/"/></site>', 'config'],
    ['a.cfg', '<APPLICATION APP_FILE_PATH="sip.ld" CONFIG_FILES="a.cfg"/>', 'config'],
    ['a.cfg', '[main]\n mb.main.home="a"', undefined],
    ['a.cfg', '<sip a.b="{$c}" mb.main.home=""/>', 'config'],
    ['a.cfg', '<site apps.count="1"/>', undefined],
    ['a.tpl', '<site {% if a %} mb.main.home="{{ a }}"{% endif %}/>', 'template'],
    ['a.cfg', '<PHONE><LINES {foreach $a as $n}reg.{$n}.address="1"{/foreach}/></PHONE>', 'template'],
    ['a.php', '<?php echo "<a href=\\"Key:Home\\">";', 'template'],
    ['a.php', '<html><a href="tel:<?= $number ?>">a</a></html>', undefined],
    ['a.html', '{% block a %}<softkey/>{% endblock %}', 'template'],
    ['a.html', '<html><script>a = `${b}`</script>{a} $5 <softkey/></html>', 'page'],
    ['a.xhtml', '<html xmlns:h="jakarta.faces.html">#{a}<softkey/></html>', undefined],
    ['README.md', '<softkey index="1"/>', undefined],
    ['Untitled-1', '<html><softkey/></html>', 'page'],
    ['Untitled-1', 'print("<softkey/>")', undefined],
  ]) {
    it(`takes ${fileName} with ${text} for ${kind}`, () => assert.equal(recognise(text, fileName), kind));
  }
});

describe('kindOfFile', () => {
  it('needs no evidence', () => {
    const kinds = ['a.html', 'a.php', 'a.cfg', 'a.spipx'].map((name) => kindOfFile(name, ''));
    assert.deepEqual(kinds, ['page', 'template', 'config', 'uri-list']);
  });
});

describe('kindOfOutput', () => {
  it('takes what a script returns for a page', () => {
    assert.equal(kindOfOutput('/a.php', '<html>{{ a }}</html>'), 'page');
  });
});

describeField('recognising real files', () => {
  for (const [folder, kind] of [['push', 'push'], ['events'], ['polls']]) {
    it(`takes ${folder} for ${kind}`, () => {
      for (const name of fieldFiles(folder, /\.xml$/)) {
        assert.equal(recognise(readFieldText(folder, name), name), kind, name);
      }
    });
  }

  for (const [folder, kind] of [
    ['config', 'config'],
    ['pages', 'page'],
  ]) {
    it(`takes none of the ${folder} for a template`, () => {
      for (const name of fieldFiles(folder))
        assert.equal(kindOfFile(name, readFieldText(folder, name)), kind, name);
    });
  }
});
