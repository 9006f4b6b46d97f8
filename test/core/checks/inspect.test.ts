import assert from 'node:assert/strict';
import { checkDocument } from '../../../core/checks/check';
import { readDocument } from '../../../core/documents/read-document';
import { inForm, inTable, itFinds, on, page } from './helpers';

describe('a half-typed tag', () => {
  itFinds(
    ['<ta', '<img ', '<input ty', '<softkey index="1" ', '<a href="Key:Mes', '<tr', '<form method="po'].map(
      (typed) => [`<p>\n${typed}\n</p>`, 'unterminated-markup'],
    ),
  );
});

describe('rules next to template code', () => {
  const rulesOf = (body) =>
    checkDocument(readDocument(page(body), 'template', { fileName: 'a.php' }), on('650')).map(
      ({ rule }) => rule,
    );
  const key = '<softkey index="1" action="SoftKey:Back"/>';
  const CASES = [
    ['<softkey index="<?= $i ?>" label="<?= $aLongLabel ?>" action="<?= $a ?>"/>', []],
    ['<softkey <?= $attributes ?>/><img <?= $src ?>/>', []],
    [`<?php if ($a): ?>${key}<?php else: ?>${key}<?php endif ?>`, []],
    [inTable('<?= $rows ?>'), []],
    ['<form><input name="a"/><?= $buttons ?></form>', []],
    [inForm('<input name="a" value="é"/>', ' method="<?= $method ?>"'), []],
    [inForm('<input value="<?= $a ?>"/>'), ['missing-attribute']],
    [`<?= $a ?>${key}${key}`, ['softkey-duplicate-index']],
    ['<a href="sip://<?= $number ?>">a</a>', ['sip-link']],
  ];
  for (const [body, rules] of CASES) {
    it(`finds ${rules.join(' ') || 'nothing'} in ${body}`, () => assert.deepEqual(rulesOf(body), rules));
  }
});
