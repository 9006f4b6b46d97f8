import assert from 'node:assert/strict';
import { findingsIn, fixed, itReports } from './helpers';

const key = (label) => `<softkey index="1" label="${label}" action="SoftKey:Exit"/>`;

/** One phone book, whose branches each open a link and set the same soft key. `¶` takes the mistakes. */
const phoneBook = ({ head = '', when, otherwise, end, each, next, print }) => `${head}<?xml version="1.0"?>
<html><head><title>${print}</title></head><body>
<table><tbody>
${each}<tr><td>
  ${when}<a href="tel://${print}">${otherwise}<a href="Key:${print}">${end}${print}</a>¶
</td></tr>${next}
</tbody></table>
<form action="${print}" method="post"><input type="submit" name="a" ${when}value="a"${otherwise}value="b"${end}/></form>
${when}${key(print)}${otherwise}${key('Leave')}${end}
</body></html>`;

const BOOKS = {
  'book.php': {
    head: '<?php // don\'t cache\n$end = "?>"; $sql = <<<SQL\n a < b ?> it\'s\nSQL;\n?>',
    when: '<?php if ($a && $b < 2): ?>',
    otherwise: '<?php else: ?>',
    end: '<?php endif ?>',
    each: '<?php foreach ($rows as $k => $row) { ?>',
    next: '<?php } ?>',
    print: '<?= htmlspecialchars($row["name"]) ?>',
  },
  'book.blade.php': {
    when: ' @if ($a && count($b) < 2) ',
    otherwise: ' @else ',
    end: ' @endif ',
    each: '@foreach ($rows as $row)',
    next: '@endforeach',
    print: '{{ $row->name }}',
  },
  'book.jsp': {
    head: '<%@ taglib prefix="c" uri="jakarta.tags.core" %><%-- a & b --%>',
    when: '<c:choose><c:when test="${a > 1 && b}">',
    otherwise: '</c:when><c:otherwise>',
    end: '</c:otherwise></c:choose>',
    each: '<% for (int i = 0; i < n; i++) { %>',
    next: '<% } %>',
    print: '<c:out value="${row["name"]}"/>',
  },
  'book.asp': {
    head: '<%@ Language="VBScript" %>',
    when: '<% If a < 2 Then %>',
    otherwise: '<% Else %>',
    end: '<% End If %>',
    each: '<% Do While Not rs.EOF %>',
    next: '<% rs.MoveNext\nLoop %>',
    print: '<%= rs("first") & rs("last") %>',
  },
  'book.aspx': {
    head: '<%@ Page Language="C#" %><script runat="server">bool F() { return a < b; }</script>',
    when: '<% if (a && b) { %>',
    otherwise: '<% } else { %>',
    end: '<% } %>',
    each: '<asp:Repeater ID="r" runat="server"><ItemTemplate>',
    next: '</ItemTemplate></asp:Repeater>',
    print: '<%# Eval("Name") %>',
  },
  'book.erb': {
    when: '<% if row&.number %>',
    otherwise: '<% else %>',
    end: '<% end -%>',
    each: '<% rows.each do |row| %>',
    next: '<% end %>',
    print: '<%= row["name"] %>',
  },
  'book.ejs': {
    when: '<% if (a && b) { %>',
    otherwise: '<% } else { %>',
    end: '<% } %>',
    each: '<% rows.forEach((row) => { %>',
    next: '<% }) %>',
    print: '<%= row.name %>',
  },
  'book.twig': {
    head: "{# it's a & b #}",
    when: '{% if a < 2 -%}',
    otherwise: '{%- else %}',
    end: '{% endif %}',
    each: '{% for row in rows %}',
    next: '{% endfor %}',
    print: '{{ t("}}", {"a": {"b": 1}}) }}',
  },
  'book.tpl': {
    head: '{* a & b *}',
    when: '{if $a && $b < 2}',
    otherwise: '{else}',
    end: '{/if}',
    each: '{foreach $rows as $row}',
    next: '{/foreach}',
    print: '{$row->name|escape:"url"}',
  },
  'book.hbs': {
    head: '{{!-- a }} & b --}}',
    when: '{{#if a}}',
    otherwise: '{{else}}',
    end: '{{/if}}',
    each: '{{#rows}}',
    next: '{{/rows}}',
    print: '{{t "name"}}',
  },
  'book.ftl': {
    head: '<#-- a & b -->',
    when: '<#if (a > 2) && b>',
    otherwise: '<#else>',
    end: '</#if>',
    each: '<#list rows as row>',
    next: '</#list>',
    print: '${row.name!"}"}',
  },
};

describe('templates', () => {
  for (const [fileName, parts] of Object.entries(BOOKS)) {
    describe(fileName, () => {
      const book = (mistakes) => phoneBook(parts).replace('¶', mistakes);
      const mistakes = ' & <br>&nbsp;<a href="Key:Mesages">a</a>';
      const found = [
        'raw-ampersand &',
        'unclosed-element <br>',
        'undefined-entity &nbsp;',
        'invalid-uri Key:Mesages',
      ];
      itReports([
        [fileName, book('')],
        [fileName, book(mistakes), found],
        [fileName, book('').replace('</td>', ''), ['unclosed-element <td>']],
        ...(fileName.includes('blade') ? [] : [['book.html', book(mistakes), found]]),
      ]);

      it('fixes the markup alone, and quotes no position', () => {
        assert.equal(fixed(fileName, book(' & <br>')), book(' &amp; <br/>'));
        assert.doesNotMatch(findingsIn(fileName, book(' & '))[0].message, /XML Error/);
      });
    });
  }

  describe('holes', () => {
    itReports(
      [
        ['<h{{ n }}>a</h{{ n }}><{{ tag }} a="b">c</{{ tag }}>'],
        ['<softkey {{ attributes }}/><softkey index={{ i }} {{ name }}="a" action="{{ uri }}"/>'],
        ['<a{% if a %} name="a"{% endif %}>&#{{ code }};&{{ name }};</a>'],
        ['<p{{ more }}>a</p><a{% if a %}name="a"{% endif %}>a</a>'],
        ['<a href="?a=1&{{ query }}">a</a>', ['raw-ampersand &']],
        ['<a name="a" {{ a }} name="a">a</a>', ['duplicate-attribute name']],
        ['{% if a %}<a href="a"{% else %}<a href="b"{% endif %}>a</a>'],
        ['{% if a %}<b>{% endif %}a{% if a %}</b>{% endif %}'],
        ['{% if a %}<b>{% else %}<h1>{% endif %}a{% if not a %}</h1>{% else %}</b>{% endif %}'],
        ['{% if a %}<b>{% else %}<h1>{% endif %}a{% if a %}</b>{% else %}</h1>{% endif %}'],
        ['{% if a %}<form action="a">{% else %}<form action="b">{% endif %}<input type="submit"/></form>'],
        [
          '{% if a %}<table border="1">{% else %}<table>{% endif %}<tbody><tr><td>a</td></tr></tbody></table>',
        ],
        [
          '<table><tbody>{% for a in b %}{% if odd %}<tr>{% endif %}<td>a</td>{% if even %}</tr>{% endif %}{% endfor %}</tbody></table>',
        ],
        [
          '<table><tbody><tr>{% for a in b %}<td>a</td>{% if c %}</tr><tr>{% endif %}{% endfor %}</tr></tbody></table>',
        ],
        ['{% if a %}<b>a</h1>{% endif %}', ['stray-end-tag </h1>']],
        ['{{ a }}</b>', ['stray-end-tag </b>']],
        ['{{ form_open("a") }}<input type="submit"/></form>'],
        [`{% if a %}${key('a')}${key('b')}{% endif %}`, ['softkey-duplicate-index 1']],
      ].map(([body, found]) => ['a.j2', `<html><body>${body}</body></html>`, found]),
    );
  });

  describe('parts of pages', () => {
    itReports([
      ['head.php', '<html><head><title><?= $title ?></title></head><body>'],
      ['foot.php', `${key('a')}</body></html>\n<?php flush();`],
      ['a.php', '<?php include "head.php" ?><p>a<br></p></body></html>', ['unclosed-element <br>']],
      ['a.php', '<html><body><p>a<?php finish_page(); ?></html>'],
      ['a.php', '<?php if (!$user) { ?><html>No</html><?php exit; } ?><html>Yes</html>'],
      [
        'a.j2',
        '{% extends "base.j2" %}{% block a %}<b>a</b>{% endblock %}{% block b %}<h1>b</h1>{% endblock %}',
      ],
      ['a.html', '<html><!-- <?php $left--; ?> --></html>'],
      ['a.j2', '<html><body><p>{{ half</p></body></html>'],
    ]);
  });

  describe('markup that code prints', () => {
    itReports(
      [
        ['<html><?php echo "<b>"; ?>a</b></html>'],
        ['<?php echo "<html><p>"; if ($a) echo "</p><p>"; echo "<a href=\\"$u?a={$b[1]}&amp;c\\">a</a>\\n";'],
        ['<?php echo "<p>", htmlspecialchars("a & <br>"), "&#$n;</p>"; $url = "a?b&c"; // echo "<br>";'],
        ['<?php echo \'<a href="Key:\' . $key . \'">a</a><br\' . "/>";'],
        [
          '<?php echo "<a href=\\"" . $url . "?a=1&b=2\\">a</a><br>";',
          ['raw-ampersand &', 'unclosed-element <br>'],
        ],
        [
          '<?php print("<a href=\'Key:Mesages\'>&nbsp;</a>");',
          ['invalid-uri Key:Mesages', 'undefined-entity &nbsp;'],
        ],
      ].map((row) => ['a.php', ...row]),
    );
  });

  it('makes no fix that would change code, or move its output', () => {
    for (const text of [
      '<?php echo "<br>a & b";',
      '<html><p><b>a<?= $name ?></p></html>',
      '<html><p><?php if ($a) { ?><b>a<?php } ?>b</p></html>',
    ]) {
      assert.notDeepEqual(findingsIn('a.php', text), []);
      assert.equal(fixed('a.php', text), text);
    }
  });
});
