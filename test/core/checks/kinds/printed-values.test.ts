import assert from 'node:assert/strict';
import { applyEdits } from '../../../../core/markup/edits';
import { findingsIn, itReports } from './helpers';

const ON = { severities: {} };
const page = (body) => `<html><body><p>${body}</p></body></html>`;
const FUNCTIONS = '<%@ taglib prefix="fn" uri="http://java.sun.com/jsp/jstl/functions" %>';

describe('unescaped data in template languages', () => {
  for (const [fileName, code, severity, escaped, top = ''] of [
    ['a.tpl', '{$smarty.get.q}', 'warning', '{$smarty.get.q|escape}'],
    ['a.tpl', '{$user.name|upper}', 'hint', '{$user.name|upper|escape}'],
    ['a.ftl', '${user.name!"none"}', 'hint', '${(user.name!"none")?xml}'],
    ['a.ftlh', '${name?no_esc}', 'hint', '${name}'],
    ['a.vm', '$!user.getName()', 'hint', '$!{esc.xml($user.getName())}'],
    [
      'a.vm',
      '#set($q = $request.getParameter("q"))${q}',
      'warning',
      '#set($q = $request.getParameter("q"))${esc.xml($q)}',
    ],
    ['a.jsp', '${param.q}', 'warning', '${fn:escapeXml(param.q)}', FUNCTIONS],
    ['a.jsp', '<c:out value="${a.name}" escapeXml="false"/>', 'hint', '<c:out value="${a.name}"/>'],
    ['a.asp', '<%= Request("id") %>', 'warning', '<%= Server.HTMLEncode(Request("id")) %>'],
    ['a.asp', '<%= Trim(rs("name")) %>', 'warning', '<%= Server.HTMLEncode(Trim(rs("name"))) %>'],
    ['a.aspx', '<%= Request.QueryString["q"] %>', 'warning', '<%: Request.QueryString["q"] %>'],
    ['a.ejs', '<%- req.query.q %>', 'warning', '<%= req.query.q %>'],
    ['a.erb', '<%= raw @user.name %>', 'hint', '<%= @user.name %>'],
    ['a.erb', '<%= params[:q].html_safe %>', 'warning', '<%= params[:q] %>'],
    ['a.erb', '<%== name %>', 'hint', '<%= name %>'],
    ['a.twig', '{{ post.title|raw }}', 'hint', '{{ post.title|escape }}'],
    ['a.j2', '{{ request.args.get("q")|safe }}', 'warning', '{{ request.args.get("q")|escape }}'],
    ['a.j2', '{{ request.args.q }}', 'hint', '{{ request.args.q|escape }}'],
    [
      'a.html',
      '{% autoescape off %}{{ name }}{% endautoescape %}{{ name }}',
      'hint',
      '{% autoescape off %}{{ name|escape }}{% endautoescape %}{{ name }}',
    ],
    ['a.hbs', '{{{ name }}}', 'hint', '{{ name }}'],
    ['a.mustache', '{{& name }}', 'hint', '{{ name }}'],
    ['a.blade.php', "{!! request('q') !!}", 'warning', "{{ request('q') }}"],
    ['a.cshtml', '@Html.Raw(Model.Name)', 'hint', '@(Model.Name)'],
  ]) {
    it(`gives a ${severity} for ${code} in ${fileName}, and offers to escape it`, () => {
      const findings = findingsIn(fileName, page(code), ON);
      assert.deepEqual(
        findings.map((finding) => [finding.rule, finding.severity]),
        [['unescaped-data', severity]],
      );
      const [fix] = findings[0].fixes;
      assert.equal(fix.isGuess, true);
      assert.equal(applyEdits(page(code), fix.edits), top + page(escaped));
      assert.deepEqual(findingsIn(fileName, top + page(escaped), ON), []);
    });
  }

  itReports(
    [
      [
        'a.tpl',
        '{$a|escape:"html"} {$a|mine} {$row.id} {$a@iteration} {$smarty.now} {$a + 1} {$body} {$a|count}',
      ],
      [
        'a.tpl',
        '{assign var=name value=$a|escape}{$name} <![CDATA[{$a}]]><!-- {$a} --><a href="b" {$more}>c</a>',
      ],
      ['a.ftl', '<#escape x as x?html>${name}</#escape>${name?html} ${a_index} ${"b"} ${price?c}'],
      ['a.ftlx', '${name}'],
      ['a.html', '${name} {{ name }}'],
      ['a.vm', '$esc.html($a) $foreach.count $a.size() #foreach($step in [1..3])$step#end'],
      ['a.jsp', '<c:out value="${param.q}"/>${pageContext.request.contextPath} ${a ? "b" : "c"} ${TITLE}'],
      [
        'a.asp',
        '<% name = Server.HTMLEncode(Request("a")) %><%= name %><%= CInt(Request("a")) %><%= Now() %>',
      ],
      ['a.erb', '<%= name %><%- name -%><%= raw menu_html %>'],
      ['a.ejs', '<%= name %><%- include("row") %><%- body %>'],
      ['a.j2', '{{ loop.index }}{{ name|e }}{% autoescape true %}{{ name }}{% endautoescape %}{{ row(a) }}'],
      ['a.twig', '{{ name }}{{ name|e|raw }}'],
    ].map(([fileName, body]) => [fileName, page(body), [], ON]),
  );

  itReports([
    ['a.j2', '<PolycomIPPhone><Data>{{ note }}</Data></PolycomIPPhone>', ['unescaped-data note'], ON],
    ['a.j2', '<PolycomIPPhone><URL>/{{ path }}</URL></PolycomIPPhone>', [], ON],
    [
      'a.j2',
      '<sip><a reg.1.address="{{ user }}" reg.{{ n }}.label="{{ name }}"/></sip>',
      ['unescaped-data name'],
      ON,
    ],
  ]);
});
