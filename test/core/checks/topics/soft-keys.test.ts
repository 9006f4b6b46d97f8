import { itFinds, itFixes, on } from '../helpers';

const key = (index, action = 'SoftKey:Back') => `<softkey index="${index}" action="${action}"/>`;

describe('soft key rules', () => {
  itFinds([
    [key(2) + key(1, 'softkey:exit'), ''],
    [key('«9»') + key('«0»') + key('«x»'), 'softkey-index '.repeat(3)],
    [key(1) + key('«1»'), 'softkey-duplicate-index'],
    [key(4), ''],
    [key('«4»'), 'softkey-behind-more', on('650', '330')],
    ['<softkey index="1" label="R&amp;D Zurüc" action="SoftKey:Back"/>', ''],
    ['<softkey index="1" label="«Ten chars.»" action="SoftKey:Back"/>', 'softkey-label-length'],
    ['<«softkey» index="1" label="Go"/>', 'softkey-missing-action'],
    ['<softkey index="4" label="" action=""/>', ''],
    [key(1, '«nothing»'), 'softkey-action'],
    [key(1, '«SoftKey:Submit»') + '<a href="«SoftKey:Reset»">a</a>', 'softkey-outside-form '.repeat(2)],
    [`<form><«input» name="a"/>${key(1, 'SoftKey:Submit')}</form>`, 'softkey-hidden-while-editing'],
    [`<form><input name="a"/><input type="submit"/>${key(1, 'SoftKey:Submit')}</form>`, ''],
    ['<form><input name="a"/></form>', 'form-without-submit'],
    [key(1), 'softkey-on-idle-page', { idle: true }],
  ]);
  itFixes([
    [key(1) + key(1) + key(9), key(1) + key(2) + key(3)],
    ['<softkey action="SoftKey:Back"/>', key(1)],
    [key(1, 'http://a.example/?a&amp;b'), key(1, 'SoftKey:Fetch;http://a.example/?a&amp;b')],
    [key(1, 'next.php'), key(1, 'SoftKey:Fetch;next.php')],
    [key(1, 'Exit'), key(1, 'SoftKey:Exit')],
  ]);
});
