import assert from 'node:assert/strict';
import { HtmlValidate } from 'html-validate';
import { getLanguageService, TextDocument, type Node } from 'vscode-html-languageservice';
import { main } from '../lib/programs';
import { contender, race, type Contender } from './measure';
import { countTags, directoryPage } from './pages';
import { comparisonTable, type Comparison } from './report';
import { parseAndCheck } from './site';

const SIZES = [
  { label: '10 KB', bytes: 10_000 },
  { label: '200 KB', bytes: 200_000 },
];
const VERSIONS = 4;

/** A page as it is being edited. Successive calls get different versions, which have the same tags. */
class EditedPage {
  readonly tags: number;
  readonly sections: number;
  private readonly versions: readonly TextDocument[];

  constructor(bytes: number) {
    this.versions = Array.from({ length: VERSIONS }, (_, version) =>
      TextDocument.create('file:///index.html', 'html', version, directoryPage(bytes, `Draft ${version}`)),
    );
    this.tags = countTags(this.at(0).getText());
    this.sections = this.at(0).getText().split('<h3>').length - 1;
  }

  at(turn: number): TextDocument {
    const version = this.versions[turn % VERSIONS];
    assert.ok(version);
    return version;
  }
}

function ours(page: EditedPage): Contender {
  return contender({
    work: (turn) => parseAndCheck(page.at(turn).getText()),
    verify({ document, findings }) {
      assert.equal(document.kind === 'page' && document.markup.elements.length, page.tags);
      assert.equal(findings.filter(({ rule }) => rule === 'ignored-attribute').length, page.sections * 2 + 1);
      assert.deepEqual(
        findings.filter(({ severity }) => severity === 'error'),
        [],
      );
    },
  });
}

const countNodes = (nodes: readonly Node[]): number =>
  nodes.reduce((count, { children }) => count + 1 + countNodes(children), 0);

/** Completes a tag name in the middle of the page. A document keeps its table of lines, as it does in an editor. */
function htmlService(page: EditedPage): Contender {
  const service = getLanguageService();
  const text = page.at(0).getText();
  const position = page.at(0).positionAt(text.indexOf('<td', text.length / 2) + 1);
  return contender({
    work(turn) {
      const tree = service.parseHTMLDocument(page.at(turn));
      return { tree, completions: service.doComplete(page.at(turn), position, tree) };
    },
    verify({ tree, completions }) {
      assert.equal(countNodes(tree.roots), page.tags);
      assert.ok(completions.items.some(({ label }) => label === 'td'));
    },
  });
}

function htmlValidate(page: EditedPage): Contender {
  const validator = new HtmlValidate({ root: true, extends: ['html-validate:standard'] });
  return contender({
    work: (turn) => validator.validateStringSync(page.at(turn).getText()),
    verify({ results }) {
      const messages = results.flatMap((result) => result.messages);
      assert.ok(messages.every(({ ruleId }) => ruleId !== 'parser-error'));
      // It objects to the old table attributes, down to the last row.
      assert.ok(messages.some(({ offset }) => offset > page.at(0).getText().lastIndexOf('<tr>')));
    },
  });
}

main(async () => {
  const rows: Comparison[] = [];
  const pages = SIZES.map((size) => ({ ...size, page: new EditedPage(size.bytes) }));
  for (const { label, page } of pages) {
    const [ourMs, peerMs] = await race([ours(page), htmlService(page)], {
      rounds: 21,
      warmUps: 10,
      roundMs: 50,
    });
    const peer = 'vscode-html-languageservice, parse and complete';
    rows.push({ work: `Parse and every rule, ${label}`, peer, ourMs, peerMs, target: { faster: 1 } });
  }
  for (const { label, page } of pages) {
    const [ourMs, peerMs] = await race([ours(page), htmlValidate(page)], {
      rounds: 5,
      warmUps: 2,
      roundMs: 100,
    });
    const peer = 'html-validate, standard preset';
    rows.push({ work: `Parse and every rule, ${label}`, peer, ourMs, peerMs, target: { faster: 20 } });
  }
  console.log(comparisonTable(rows));
});
