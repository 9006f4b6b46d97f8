import assert from 'node:assert/strict';
import { budgetsOf } from '../../../core/checks/budgets';
import { readDocument } from '../../../core/documents/read-document';
import { Settings } from '../../../core/config/settings';
import { FIRMWARE } from '../../../core/facts/firmware';
import { assertFindings, findingsOf, on, page } from './helpers';

const configured = (values) => ({ settings: new Settings(FIRMWARE['3.1'], new Map(Object.entries(values))) });

describe('budgets', () => {
  it('counts the tags and the bytes of a page with its images', () => {
    assert.deepEqual(budgetsOf(readDocument(page('é<br/>')), on('650'), 1000), {
      tags: { used: 2, limit: 256 },
      bytes: { used: 1020, limit: 204_800 },
    });
  });

  it('counts a push as the tightest firmware does', () => {
    const text = '<PolycomIPPhone><Data priority="normal">é</Data></PolycomIPPhone>';
    const budget = (...targets) => budgetsOf(readDocument(text, 'push'), on(...targets));
    assert.deepEqual(budget('650@4.0'), { push: { used: 66, limit: 2048 } });
    assert.deepEqual(budget('650@4.0', '650@3.1'), { push: { used: 2, limit: 1024 } });
  });

  it('has none for other files', () => {
    assert.deepEqual(budgetsOf(readDocument('<sip/>', 'config'), on('650')), {});
    assert.deepEqual(budgetsOf(readDocument('Key:Line1', 'uri-list'), on('650')), {});
  });

  it('marks the first tag over the limit', () => {
    assertFindings(page('<br/>'.repeat(255)), []);
    assertFindings(page(`${'<br/>'.repeat(255)}<«hr»/><br/>`), ['too-many-tags']);
  });

  it('calls a limit assumed unless it is configured', () => {
    const text = page('<br/>'.repeat(300));
    assert.match(findingsOf(text)[0].message, /assumed to allow 256/);
    assert.match(findingsOf(text, configured({ 'mb.limits.nodes': '9' }))[0].message, /nodes allows 9/);
  });

  it('measures a page in bytes', () => {
    const context = configured({ 'mb.limits.cache': '1' });
    assertFindings(page('a'.repeat(1011)), [], context);
    assertFindings(page('é'.repeat(506)), ['page-too-large'], context);
  });
});
