import { inForm, inRow, itFinds, itFixes, on } from '../helpers';

const NAMED_KEY = '<softkey index="1" name="Go" action="SoftKey:Back"/>';

describe('attribute rules', () => {
  itFinds([
    [inForm('<input type="radio" name="a" value="b" checked="checked"/>', ' method="POST"'), ''],
    [
      '<table width="50%" cellpadding="2px"><tbody><tr><th bgcolor="#ff0000" id="x">a</th></tr></tbody></table>',
      '',
    ],
    [inRow('<td «bgcolor»="red" «width»="3"/>'), 'unsupported-attribute ignored-attribute'],
    ['<p «style»="x" «onclick»="y" «class»="z"/>', 'unsupported-css unsupported-script ignored-attribute'],
    ['<a «HREF»="x">a</a>', 'attribute-case'],
    [
      inForm('<input type="«file»"/><table><tbody align="«char»"/></table>'),
      'unsupported-value unsupported-value',
    ],
    [inRow('<th colspan="«0»" width="«3em»" height="«5%»" bgcolor="«#12»"/>'), 'invalid-value '.repeat(4)],
    [
      inForm('<«input»/><«input» type="checkbox" name="a"/><input type="reset"/>'),
      'missing-attribute missing-attribute',
    ],
    ['<«img»/><img src="a" «height»="2"/>', 'missing-attribute image-one-dimension'],
    ['<«a» name="top"/>', 'link-without-href'],
    [NAMED_KEY, 'attribute-firmware', on('650@4.0', '550@3.3')],
    [NAMED_KEY, '', on('650@4.0')],
  ]);
  itFixes([
    ['<a herf="x">a</a>', '<a href="x">a</a>'],
    [inRow('<td ALIGN="centre"/>'), inRow('<td align="center"/>')],
  ]);
});
