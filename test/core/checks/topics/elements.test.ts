import { itFinds, itFixes } from '../helpers';

describe('element rules', () => {
  itFinds([
    ['<title>a</title><body><h1>a</h1><p><b>b</b><u>c</u></p><hr/></body>', ''],
    ['<«div» style="x">a</div>', 'unsupported-element'],
    ['<«span»>a</span>', 'ignored-element'],
    ['<«section»>a</section><«constructor»/>', 'unknown-element unknown-element'],
    ['<«BR»/>', 'element-case'],
  ]);
  itFixes([
    ['<strong>a</strong >', '<b>a</b >'],
    ['<tabel></tabel>', '<table></table>'],
    ['<P>a</P>', '<p>a</p>'],
  ]);
});
