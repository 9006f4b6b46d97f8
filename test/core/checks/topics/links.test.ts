import { itFinds, itFixes } from '../helpers';

describe('link rules', () => {
  itFinds([
    ['<a href="HTTPS://example.com/a#b">a</a><a href="a?b=c:d">a</a><a href="tel://1">a</a>', ''],
    ['<a href="«SIP:ann@example.com»">a</a>', 'sip-link'],
    ['<img «src»="data:image/bmp;base64,Qk0="/>', 'unsupported-scheme'],
    ['<a href="«#top»">a</a>', 'in-page-link'],
    ['<a href="«ftp://example.com»">a</a>', 'unsupported-scheme'],
  ]);
  itFixes([['<a href="sip://*97@example.com">a</a>', '<a href="tel://*97">a</a>']]);
});
