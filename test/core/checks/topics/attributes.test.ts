import { itFinds, itFixes, on } from '../helpers';

const NAMED_KEY = '<softkey index="1" name="Go" action="SoftKey:Back"/>';

describe('attribute rules', () => {
  itFinds([
    ['<form method="POST"><input type="radio" checked="checked"/></form>', ''],
    ['<table width="50%" cellpadding="2px"><tr><th bgcolor="#ff0000" style="x">a</th></tr></table>', ''],
    ['<td «bgcolor»="red" «width»="3"/>', 'unsupported-attribute ignored-attribute'],
    [
      '<p «style»="x" «onclick»="y" «class»="z"/>',
      'unsupported-attribute unsupported-attribute ignored-attribute',
    ],
    ['<a «HREF»="x">a</a>', 'attribute-case'],
    ['<input type="«file»"/><tbody align="«char»"/>', 'unsupported-value unsupported-value'],
    ['<th colspan="«0»" width="«3em»" height="«5%»" bgcolor="«#12»"/>', 'invalid-value '.repeat(4)],
    [NAMED_KEY, 'attribute-firmware', on('650@4.0', '550@3.3')],
    [NAMED_KEY, '', on('650@4.0')],
  ]);
  itFixes([
    ['<a herf="x">a</a>', '<a href="x">a</a>'],
    ['<td ALIGN="centre"/>', '<td align="center"/>'],
  ]);
});
