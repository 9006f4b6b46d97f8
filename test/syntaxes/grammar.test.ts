import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { loadWASM, OnigScanner, OnigString } from 'vscode-oniguruma';
import { INITIAL, Registry } from 'vscode-textmate';
import configuration from '../../syntaxes/language-configuration.json';
import rawGrammar from '../../syntaxes/microbrowser.tmLanguage.json';

describe('grammar', () => {
  let grammar;

  before(async () => {
    await loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
    const onigLib = Promise.resolve({
      createOnigScanner: (patterns) => new OnigScanner(patterns),
      createOnigString: (text) => new OnigString(text),
    });
    grammar = await new Registry({ onigLib, loadGrammar: async () => rawGrammar }).loadGrammar(
      'text.xml.microbrowser',
    );
  });

  for (const [marked, scope] of [
    ['<«softkey» index="1"/>', 'entity.name.tag'],
    ['<a «xml:lang»="en">', 'entity.other.attribute-name'],
    ['<a href="«Key»:Line1">', 'support.type.uri'],
    ["<softkey action='softkey:«Fetch»;a'/>", 'support.constant.uri'],
    ['<a href="«a/Key:Line1»">', 'string.quoted.double'],
    ['<a href="a?b«&»c">', 'invalid.illegal.ampersand'],
    ['<td width=«3»/>', 'invalid.illegal.unquoted-value'],
    ['4«&#xB0;»', 'constant.character.entity'],
    ['<!--« <b> »-->', 'comment.block'],
    ['<![CDATA[«<b>&»]]>', 'string.unquoted.cdata'],
    ['<?xml «version»="1.0"?>', 'entity.other.attribute-name'],
    ['<!DOCTYPE html [<!ENTITY a "b>">]><«html»>', 'entity.name.tag'],
    ['<a href="unfinished <«b»>', 'entity.name.tag'],
  ]) {
    it(`gives ${scope} to ${marked}`, () => {
      const { tokens } = grammar.tokenizeLine(marked.replace(/[«»]/g, ''), INITIAL);
      const token = tokens.find(({ startIndex }) => startIndex === marked.indexOf('«'));
      assert.deepEqual(
        [token.endIndex, token.scopes.at(-1)],
        [marked.indexOf('»') - 1, `${scope}.microbrowser`],
      );
    });
  }
});

describe('language configuration', () => {
  it('indents only after a tag that stays open', () => {
    const indents = new RegExp(configuration.indentationRules.increaseIndentPattern);
    const lines = ['<table border="1">', '<body>', '<p>a</p>', '<br>', '<td a="b"/>', '</tr>', '<!-- a -->'];
    assert.deepEqual(
      lines.filter((line) => indents.test(line)),
      ['<table border="1">', '<body>'],
    );
  });
});
