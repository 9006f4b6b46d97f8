import assert from 'node:assert/strict';
import { checkDocument } from '../../../core/checks/check';
import { readDocument } from '../../../core/documents/read-document';
import { completeScenario, hoverScenario } from '../../../core/editing/scenario';
import { resolveTarget } from '../../../core/facts/target';
import { classifyOpenFile } from '../../../core/project/evidence';

const apply = (text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end);
const at = (feature, marked) => feature(marked.replace('|', ''), marked.indexOf('|'));

describe('a scenario in an editor', () => {
  for (const [wrong, right] of [
    ['folow Sales', 'follow Sales'],
    ['expect txet Hi', 'expect text Hi'],
    ['press Down', 'press ArrowDown'],
    ['expect call Conected', 'expect call Connected'],
    ['modles 650', 'models 650'],
  ]) {
    it(`offers "${right}" for "${wrong}"`, () => {
      const text = `# Test\r\n  ${wrong}\r\nreboot`;
      const findings = checkDocument(readDocument(text, 'scenario'), { targets: [resolveTarget()] });
      assert.deepEqual(
        findings.map(({ fixes }) => apply(text, fixes[0].edits[0])),
        [text.replace(wrong, right)],
      );
    });
  }

  for (const [marked, label, result] of [
    ['reboot\n  expect no|', 'expect no text', 'reboot\n  expect no text '],
    ['fol|ow Sales', 'follow', 'follow Sales'],
    ['press Arr|', 'ArrowUp', 'press ArrowUp'],
    ['expect view |', 'idle', 'expect view idle'],
    ['models 650,3|', '331', 'models 650,331'],
  ]) {
    it(`completes ${JSON.stringify(marked)}`, () => {
      const suggestion = at(completeScenario, marked).find((item) => item.label === label);
      assert.equal(apply(marked.replace('|', ''), suggestion), result);
    });
  }

  it('suggests nothing in comments and free text', () => {
    for (const marked of ['# op|', 'type op|', 'open |']) assert.deepEqual(at(completeScenario, marked), []);
  });

  it('explains the name of a step, and not its argument', () => {
    assert.match(at(hoverScenario, 'open id|le a.xhtml').markdown, /^`open idle URL`\n\n\w/);
    assert.equal(at(hoverScenario, 'follow Sa|les'), undefined);
  });

  it("leaves other tools' files alone", () => {
    const kindOf = (text) => classifyOpenFile({ url: 'file:///a/b.scenario', text }).kind;
    assert.equal(kindOf('Scenario: login\nGiven a user\nopen the door\nThen it works'), undefined);
    assert.equal(kindOf('# Mine\nopen index.xhtml\nfolow Sales'), 'scenario');
  });
});
