import assert from 'node:assert/strict';
import { complete } from '../../../core/editing/completion';
import { on } from '../checks/helpers';
import { at, inserted } from './helpers';

function suggestions(marked, { kind, ...context } = {}) {
  return complete(...at(marked, kind), { ...on('650'), ...context }).filter(
    (item) => item.kind !== 'snippet',
  );
}

const PUSH = { kind: 'push' };
const TEMPLATE = { kind: 'template' };
const LIST = { kind: 'uri-list' };

const labels = (marked, context) => suggestions(marked, context).map(({ label }) => label);

describe('completion', () => {
  for (const [marked, expected, context] of [
    ['<|', 'html PolycomIPPhone'],
    ['<PolycomIPPhone><|</PolycomIPPhone>', 'Data URL', PUSH],
    ['<PolycomIPPhone><URL |', 'priority', PUSH],
    ['<PolycomIPPhone><Data priority="|"', 'normal critical', PUSH],
    ['<PolycomIPPhone><Data priority="|"', 'normal important high critical', { ...PUSH, ...on('650@4.0') }],
    ['<PolycomIPPhone><Data>Key:|</Data></PolycomIPPhone>', '', PUSH],
    ['<html><?php if ($a->b) { ?><form method="|"', 'get post', TEMPLATE],
    ['<html><form action="<?= $a ?>" |></form></html>', 'method name', TEMPLATE],
    ['<html><% if (a <| b) %></html>', '', TEMPLATE],
    ['<html><form method="|{{ a }}"></form></html>', '', TEMPLATE],
    ['Tel:12|3', '', LIST],
    ['<html><table><|</table></html>', 'caption thead tfoot tbody tr'],
    ['<html><table><tr><td>a</td><t|', 'td th /tr'],
    ['<html><head><|</head></html>', 'title'],
    ['<html><p>a<br>b</|</html>', '/p'],
    ['<html><p><b>a</p></|', '/html'],
    ['<html><softkey label="a>b" | index="1"/>', 'action'],
    ['<html><softkey |', 'index label action name', on('650@4.0')],
    ['<html><form method="|"', 'get post'],
    ['<html><tbody align=|', 'left center right'],
    ['<html><softkey index="|"/><softkey index="1"/><softkey index="3"/></html>', '2 4 5 6 7 8'],
    ['<html><a href="|', 'tel:// http:// https://', on('601')],
    ['<html><div |', ''],
    ['<html>a |', ''],
    ['<html><a href="x">a|', ''],
    ['<html><!-- <| -->', ''],
    ['<html><![CDATA[<|', ''],
    ['<html><softkey action="SoftKey:Fet|ch;next.php"/>', ''],
  ]) {
    it(`offers exactly "${expected}" at ${marked}`, () =>
      assert.equal(labels(marked, context).join(' '), expected));
  }

  for (const [marked, present, absent, context] of [
    ['<html><body><|</body></html>', 'p table softkey', 'div html tr title /body'],
    ['Key:Line1\nKe|', 'Key:VolUp Tel:', 'http:// Key:Redial', LIST],
    ['<PolycomIPPhone><Data>Key:|</Data></PolycomIPPhone>', 'Key:Redial', 'p', { ...PUSH, ...on('650@4.0') }],
    ['<PolycomIPPhone><Data><|</Data></PolycomIPPhone>', 'html h1', 'URL tr', PUSH],
    ['<sip><mb mb.|/></sip>', 'mb.main.home', 'href', { kind: 'config' }],
    ['<html><form><p><|', 'input', 'form'],
    ['<html><|', 'img', 'a softkey', { idle: true }],
    ['<html><|', 'a', 'softkey', on('600')],
    ['<html><softkey action="|"', 'SoftKey:Back Key:Mute', 'SoftKey:Submit Key:Menu Key:Line1'],
    ['<html><form><softkey action="|"', 'SoftKey:Submit Key:Menu Key:MicMute', 'Key:Mute', on('650@4.0')],
    [
      '<html><a href="Key:|">',
      'Key:Line2 Tel: Play:',
      'Key:Line3 Key:Redial SoftKey:Home',
      on('330', '650@4.0'),
    ],
  ]) {
    it(`offers ${present} but not ${absent} at ${marked}`, () => {
      const offered = labels(marked, context);
      assert.equal(
        `${present} ${absent}`
          .split(' ')
          .filter((label) => offered.includes(label))
          .join(' '),
        present,
      );
    });
  }

  for (const [marked, label, expected] of [
    ['<html>20&deg|C', '&deg;', '<html>20&#176;|C'],
    ['<html>&d|eg;', '&deg;', '<html>&#176;|'],
    ['<html><a href="a?b&|">', '&amp;', '<html><a href="a?b&amp;|">'],
    ['<html><softkey index="1"/><softkey |/>', 'index', '<html><softkey index="1"/><softkey index="2"|/>'],
    ['<html><b|', 'br', '<html><br/>|'],
    ['<html><so|\n</html>', 'softkey', '<html><softkey |/>\n</html>'],
    ['<html><i|m src="a"/>', 'img', '<html><img| src="a"/>'],
    ['<html><P>a</|', '/P', '<html><P>a</P>|'],
    ['<html><p>a</|></html>', '/p', '<html><p>a</p|></html>'],
    ['<html><a h|>', 'href', '<html><a href="|">'],
    ['<html><a h|r="x">', 'href', '<html><a href|="x">'],
    ['<html><input |/>', 'checked', '<html><input checked="checked"|/>'],
    ['<html><form method=|>', 'post', '<html><form method="post"|>'],
    ["<html><form method='p|x'>", 'post', "<html><form method='post|'>"],
    ['<html><input type="r| name="a"/>', 'radio', '<html><input type="radio"| name="a"/>'],
    ['<html><softkey action="|/>', 'SoftKey:Fetch;', '<html><softkey action="SoftKey:Fetch;|"/>'],
  ]) {
    it(`turns ${marked} into ${expected}`, () => {
      const chosen = suggestions(marked).find((item) => item.label === label);
      assert.equal(inserted(marked, chosen), expected);
    });
  }

  it('replaces text around the cursor at every stage of typing a page', () => {
    const text =
      '<?xml version="1.0"?><html><!-- a --><form method=post><input type="text" checked/></form></html>';
    for (let typed = 0; typed <= text.length; typed++) {
      for (const rest of ['', '\n</html>', text.slice(typed)]) {
        for (const { start, end } of suggestions(`${text.slice(0, typed)}|${rest}`)) {
          assert.ok(start <= typed && typed <= end, text.slice(0, typed));
        }
      }
    }
  });
});
