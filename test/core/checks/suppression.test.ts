import assert from 'node:assert/strict';
import { checkDocument } from '../../../core/checks/check';
import { readDocument } from '../../../core/documents/read-document';
import { suppressionFixes } from '../../../core/checks/suppression';
import { applyEdits } from '../../../core/markup/edits';
import { itFinds, itFixes, on } from './helpers';

const disable = (words) => `<!-- microbrowser-disable${words} -->`;

describe('comments that silence rules', () => {
  itFinds([
    [
      `<«i»/>${disable('-next-line unsupported-element')}\n<i/><«span»/>\n<«i»/>`,
      'unsupported-element ignored-element unsupported-element',
    ],
    [
      `<i/><span/>${disable('-line unsupported-element,ignored-element: for the web')}\n<«i»/>`,
      'unsupported-element',
    ],
    [`<i/>\n${disable('-file')}\n<span/>`, ''],
    [`${disable('-next-line')}\n<p\nid="a"\n/>\n<p «id»="b"/>`, 'ignored-attribute'],
    [`<![CDATA[${disable('-file')}]]><«i»/>`, 'unsupported-element'],
    [`${disable('-file «nonsense»')}<«i»/>`, 'invalid-suppression unsupported-element'],
    [`«${disable('-nextline')}»\n<«i»/>`, 'invalid-suppression unsupported-element'],
  ]);
  itFixes([[disable('-file sip-lnk'), disable('-file sip-link')]]);
});

describe('suppressionFixes', () => {
  const NEXT = disable('-next-line ignored-attribute');
  const LINE = disable('-line ignored-attribute');
  const FILE = disable('-file ignored-attribute');
  const XML = '<?xml version="1.0"?>';
  const PHP = '<?php header("Refresh: 5") ?>';
  const CASES = [
    [
      'keeps the indentation and line ends',
      '<html>\r\n  <p id="a"/></html>',
      `<html>\r\n  ${NEXT}\r\n  <p id="a"/></html>`,
      `${FILE}\r\n<html>\r\n  <p id="a"/></html>`,
    ],
    [
      'stays out of tags',
      '<html>\n<p\nid="a"/></html>',
      `<html>\n${NEXT}\n<p\nid="a"/></html>`,
      `${FILE}\n<html>\n<p\nid="a"/></html>`,
    ],
    [
      'stays out of CDATA',
      '<html><![CDATA[\n]]><p id="a"/></html>',
      `${NEXT}\n<html><![CDATA[\n]]><p id="a"/></html>`,
      `${FILE}\n<html><![CDATA[\n]]><p id="a"/></html>`,
    ],
    [
      'stays behind the XML declaration',
      `${XML}<html id="a"/>`,
      `${XML}${LINE}<html id="a"/>`,
      `${XML}\n${FILE}<html id="a"/>`,
    ],
    [
      'reaches a long tag behind the declaration',
      `${XML}<html\nid="a"/>`,
      `${XML}${LINE}<html\nid="a"/>`,
      `${XML}\n${FILE}<html\nid="a"/>`,
    ],
    [
      'goes into the code at the top',
      `${PHP}<html id="a"/>`,
      '<?php /* microbrowser-disable-line ignored-attribute */ header("Refresh: 5") ?><html id="a"/>',
      '<?php /* microbrowser-disable-file ignored-attribute */ header("Refresh: 5") ?><html id="a"/>',
    ],
  ];
  for (const [title, text, ...expected] of CASES) {
    it(title, () => {
      const read = (content) => readDocument(content, text.startsWith(PHP) ? 'template' : 'page');
      const [finding] = checkDocument(read(text), on('650'));
      const results = suppressionFixes(read(text), finding).map(({ edits }) => applyEdits(text, edits));
      assert.deepEqual(results, expected);
      for (const result of results) assert.deepEqual(checkDocument(read(result), on('650')), []);
    });
  }
});
