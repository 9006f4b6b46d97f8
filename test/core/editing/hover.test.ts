import assert from 'node:assert/strict';
import { hover } from '../../../core/editing/hover';
import { on } from '../checks/helpers';
import { at } from './helpers';

describe('hover', () => {
  for (const [marked, word, pattern, kind] of [
    ['<html><soft|key/></html>', 'softkey', /Labels a key.*`index`, `label`/s],
    ['<html><p></|p></html>', 'p', /A paragraph/],
    ['<html><str|ong/></html>', 'strong', /ignores `<strong>`\. Use \\<b\\>/],
    ['<html><form me|thod="get"/></html>', 'method', /Takes `get` or `post`/],
    ['<html><softkey na|me="a"/></html>', 'name', /Needs firmware 4\.0/],
    ['<html><td wi|dth="1"/></html>', 'width', /ignores `width` on `<td>`/],
    [
      '<html><softkey action="Key:Do|NotDisturb"/></html>',
      'Key:DoNotDisturb',
      /on or off.*`Do not disturb`/s,
    ],
    ['<html><a href="Tel:1|2;Line2"/></html>', 'Tel:12;Line2', /^Calls `12` on line 2\.$/],
    ['<html><a href="Play:|`[a](b)"/></html>', 'Play:`[a](b)', /^Plays `` `\[a\]\(b\) ``/],
    ['<html>&#1|76;</html>', '&#176;', /`°`, U\+00B0 \(deg\)/],
    ['<html>&nb|sp;</html>', '&nbsp;', /invisible.*Write `&#160;`/s],
    ['Key:Line1\n Key:Vol|Up \n', 'Key:VolUp', /volume up/, 'uri-list'],
    ['<PolycomIPPhone><Da|ta>a</Data></PolycomIPPhone>', 'Data', /small page/, 'push'],
    ['<PolycomIPPhone><Data>Key:Vol|Up</Data></PolycomIPPhone>', 'Key:VolUp', /volume up/, 'push'],
    ['<html><?php a() ?><b|r/></html>', 'br', /Ends the line/, 'template'],
    ['<sip><mb mb.main.ho|me=""/></sip>', 'mb.main.home', /home|page/i, 'config'],
  ]) {
    it(`explains ${word} in ${JSON.stringify(marked)}`, async () => {
      const [document, offset] = at(marked, kind);
      const { start, end, markdown } = await hover(document, offset, on('650'));
      assert.equal(document.text.slice(start, end), word);
      assert.match(markdown, pattern);
    });
  }

  for (const [marked, kind] of [
    ['<html>te|xt</html>'],
    ['<html><a href="Te|l:<?= $n ?>"/></html>', 'template'],
    ['<html><!-- &am|p; --></html>'],
    ['<html>&#9999999|9;</html>'],
    ['<html><a href="a.x|html"/></html>'],
    ['<html><?php $a = "<b|r/>"; ?></html>', 'template'],
  ]) {
    it(`says nothing at ${marked}`, async () =>
      assert.equal(await hover(...at(marked, kind), on('650')), undefined));
  }
});
