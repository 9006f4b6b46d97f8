import { itFinds, KEY } from './helpers';

const AMP = 'raw-ampersand &';
const BR = 'unclosed-element <br>';
const PUSH = (content) => `<PolycomIPPhone><Data priority='critical'>${content}</Data></PolycomIPPhone>`;

describe('markup in PHP', () => {
  itFinds('a.php', [
    [
      `<?php $bay = 4; $to = 'dock.php?bay=' . $bay . '&view=today'; echo '<html><body><a href="' . $to . '">Dock</a></body></html>';`,
      AMP,
    ],
    [
      `<?php $p = "<html><body>"; foreach (load() as $r) { $p .= "<p>" . h($r['a']) . "<br></p>"; } $p .= "</body></html>"; print $p;`,
      BR,
    ],
    [
      `<?php echo <<<EOT\n    <?xml version="1.0"?>\n    <html><p>{$a['id']} &amp; $n & \\$x</p></html>\n    EOT;`,
      AMP,
    ],
    [
      `<?php printf('<html><a href="Key:%s">%d%% & </a></html>', 'Mesages', $_GET['n']);`,
      AMP,
      'invalid-uri Mesages',
    ],
    [
      `<?php $rows = []; $rows[] = '<td>a'; echo '<html><table><tr>' . implode('', $rows) . '</tr></table></html>';`,
      'unclosed-element <td>',
    ],
    [
      `<?php function key_($i, $label) { return "<softkey index=\\"$i\\" label=\\"$label\\" action=\\"SoftKey:Exit\\"/>"; } echo '<html>', key_(1, 'Much too long'), '</html>';`,
      'softkey-label-length Much too long',
    ],
    [
      `<?php $keys = ['Go' => 'Key:Setup', 'Mail' => 'Key:Mesages']; echo '<html>'; foreach ($keys as $l => $a) echo "<a href='$a'>$l</a>"; echo '</html>';`,
      'invalid-uri Key:Mesages',
    ],
    [
      `<?php echo '<html><a href="' . ($a ? 'Key:Setup' : 'Key:Mesages') . '">a</a></html>';`,
      'invalid-uri Key:Mesages',
    ],
    [
      `<?php $x = "${PUSH('a & b')}"; curl_setopt($c, CURLOPT_POSTFIELDS, $x); ?><html><body><form><br></form></body></html>`,
      AMP,
    ],
    [
      `<?php header('Content-Type: application/x-com-polycom-spipx'); echo "Key:Lien1\\n"; echo "Tel:$n\\n";`,
      'invalid-uri Key:Lien1',
    ],
    [`<?php if ($bad) { echo "<html>No${KEY}</html>"; exit; } echo "<html>Yes${KEY}</html>";`],
    [`<?php if ($a) echo "<html>a${KEY}</html>"; if (!$a) echo "<html>b${KEY}</html>";`],
    [`<?php echo '<html>'; if ($a) echo '<b>'; echo 'a'; if ($a) echo '</b>'; echo '</html>';`],
    [`<?php echo '<html><p>'; finish_line(); echo '</html>';`],
    [
      `<?php $db->query("SELECT a & b WHERE c < 1"); header("Location: a.php?b=1&c=2"); preg_match('/<br>&/', $a); echo '<html>', htmlspecialchars('<br> &'), '</html>';`,
    ],
    [
      `<?php if ($phone) echo "<html>${KEY}</html>"; else echo '<!DOCTYPE html><html><script></script><br></html>';`,
    ],
    [`<?php echo '<html><br>'; echo '<p>' . ; echo "a</p>${KEY}</html>";`, BR, 'unread-code '],
  ]);

  itFinds('a.php', [
    [
      `<?php $firm = $_GET['firm'] ?? 'Nuts & Bolts'; ?>\n<html><p><?= $firm ?></p></html>`,
      'unescaped-data $firm',
    ],
    [
      `<?php while ($r = $q->fetch_assoc()) echo "<p><a href='a?id={$r['id']}'>$r[name]</a></p>";`,
      'unescaped-data $r[name]',
    ],
    [
      `<html><?= $title ?><?= strtoupper(trim($_POST['a'])) ?></html>`,
      'unescaped-data? $title',
      "unescaped-data strtoupper(trim($_POST['a']))",
    ],
    [
      `<?php function clean($s) { return htmlspecialchars(trim($s)); } $a = $_GET['a']; ?><html><?= clean($a) . (int) $a . ($a + 1) . count($a) . urlencode($a) . SITE . other_file($a) ?></html>`,
    ],
    [`<?php $a = $_GET['a']; if (!ctype_digit($a)) exit; ?><html><a href="tel://<?= $a ?>">Call</a></html>`],
    [`<html><?= htmlentities($a) ?><?= htmlentities($a, ENT_XML1) ?></html>`, 'html-entities htmlentities'],
  ]);
});

describe('what is certain although a value is computed', () => {
  const push = (data) => `send('<PolycomIPPhone><Data priority="normal">${data}</Data></PolycomIPPhone>');`;
  const DATA = "' + escapeXml(text) + '";
  itFinds('a.js', [
    [push(`<b>${DATA}`), 'unclosed-element <b>'],
    [push(`${DATA}</b>`), 'stray-end-tag </b>'],
    [push("' + openTag() + 'A</b>")],
    [push(`<a href="#${DATA}">A</a>`), 'in-page-link #'],
    [push(`<softkey index="1" action="http://a.test/${DATA}"/>`), 'softkey-action http://'],
    [push(`${DATA}<softkey index="1" action="SoftKey:Submit"/>`), 'softkey-outside-form SoftKey:Submit'],
    [push(`' + formHtml() + '<softkey index="1" action="SoftKey:Submit"/>`)],
  ]);
});

describe('markup that reaches the output by a detour', () => {
  const PAGE = `class Page { private $lines = array(); private $title;
    function __construct($title) { $this->title = $title; }
    function add($line) { $this->lines[] = $line; return $this; }
    function text($text) { $this->add(htmlspecialchars($text)); }
    function __toString() { return "<html><body>$this->title" . implode('', $this->lines) . "${KEY}</body></html>"; } }`;
  const php = (code) => `<?php ${PAGE} ${code}`;
  const P = 'unclosed-element <p>';
  itFinds('a.php', [
    [php(`$a = new Page('A'); $a->add('<p>a')->add('<b>b</b>'); echo $a;`), P],
    [
      php(
        `$a = new Page('A'); $b = new Page('B'); $a->add('<p>'); $b->add('<u>b</u>'); $a->add('</p>'); echo $a;`,
      ),
    ],
    [php(`$a = new Page($_GET['t']); $a->text('<br> & b'); echo $a;`), 'unescaped-data $this->title'],
    [php(`$a = new Page('A'); $a->title = 'B & C'; echo $a;`), AMP],
    [php(`$a = new Page('A'); $a->add('<p>a<br>'); finish($a); echo $a;`), BR],
    [php(`$a = new Page('A'); $a->add('<p>a<br>b</p>'); return $a;`), 'unescaped-data? $this->title', BR],
    [`<?php ob_start(); echo '<p>a'; $a = ob_get_clean(); echo "<html>$a${KEY}</html>";`, P],
    [
      `<?php echo '<html><table><tbody><tr>'; ob_start(); echo '<td>a'; $a = ob_get_clean(); echo "$a</td></tr></tbody></table></html>";`,
    ],
    [`<?php ob_start(); echo '<p>a<br>b</p>'; $content = ob_get_clean(); include 'layout.php';`, BR],
    [`<?php ob_start(); echo '<html><p>a</html>';`, P],
    [
      `<?php echo '<html><a href="' . htmlspecialchars('Key:Mesages') . '">a</a></html>';`,
      'invalid-uri Key:Mesages',
    ],
  ]);
  itFinds(
    'a.php',
    ['$a->$finish();', 'call_user_func([$a, "finish"]);', 'include "rest.php";'].map((unseen) => [
      php(
        `$a = new Page(1); $a->add('<p>a<br>'); ${unseen} echo '<html>', implode('', $a->lines), '</html>';`,
      ),
      'unescaped-data? $this->title',
      BR,
    ]),
  );
  itFinds('a.js', [
    [
      'class Page { #html = ""; add(part) { this.#html += part; } end() { return `<html>${this.#html}</html>`; } } const a = new Page(); a.add("<p>"); send(a.end());',
      P,
    ],
    ['send(`<html>${rows.reduce((all, row) => all + "<p>" + row.id, "")}</html>`);', P],
    ['function* rows() { yield "<p>"; yield "a"; } send(`<html>${[...rows()].join("")}</html>`);', P],
    ['class A { static one = new A(); page() { return "<html><br></html>"; } } send(new A().page());', BR],
  ]);
  itFinds('a.py', [
    [
      'class Row:\n  def __init__(self): self.parts = []\n  def __enter__(self): self.parts.append("<tr>")\nr = Row()\nwith r:\n  r.parts.append("<td>a</td></tr>")\nprint("<html><table><tbody>" + "".join(r.parts) + "</tbody></table></html>")',
    ],
    [
      'def rows():\n    for r in load():\n        yield "<p>a"\nprint("<html>" + "".join(rows()) + "</html>")',
      P,
    ],
    [
      'def app(env, start):\n    yield "<html><p>"\n    yield "</p><u>"\n    yield "</html>"',
      'unclosed-element <u>',
    ],
    [
      'def people():\n    yield "a & b"\nprint("<html>")\nfor p in people():\n    print(escape(p))\nprint("</html>")',
    ],
  ]);
  itFinds('A.java', [
    [
      'class A { StringBuilder page = new StringBuilder("<html>"); A add(String part) { page.append(part); return this; } public String toString() { return page + "</html>"; } static void main() { A page = new A(); page.add("<p>"); System.out.println(page); } }',
      P,
    ],
    [
      'class A { String page(List<Row> rows) { return rows.stream().map(r -> "<b>a</b>").collect(Collectors.joining(", ", "<html><p>", "</html>")); } }',
      P,
    ],
  ]);
});

describe('a program with very much markup', () => {
  const pages = Array.from({ length: 100 }, (_, n) => `case ${n}: echo "<html>${n}</html>"; break;`).join('');
  itFinds('a.php', [
    [`<?php switch ($view) { ${pages} default: echo '<html><br></html>'; }`, BR],
    [`<?php echo '<html>'; ${`echo 'a', 'b', 'c', 'd', 'e';`.repeat(4100)} echo '<br></html>';`, BR],
  ]);
});

describe('a value that doubles with each of many branches', () => {
  const branches = (statement) => `if (next()) { ${statement} }\n`.repeat(60);
  itFinds('a.js', [
    [
      `let a = 1, b = 2;${branches('a = more() ? a : b; b = a || b;')} send('<html>' + a + '<br></html>');`,
      BR,
    ],
    [`let a = 'a';${branches('a = "(" + a + a;')} send('<html>' + a + '<br></html>');`, BR],
    [
      `let a = 'a';${branches('a = "<b>" + a + "</b>";')} send('<html>' + a + '<br></html>');`,
      'unread-code ',
    ],
  ]);
});

describe('markup in JavaScript and TypeScript', () => {
  itFinds('a.js', [
    [
      'let page = "<html><body>"; for (let n = 0; n < levels.length; n++) page += `${n} m<br>`; console.log(page + "</body></html>");',
      BR,
    ],
    [
      'app.get("/", (req, res) => { res.write("<html><p>"); rows.forEach((r) => res.write("a &" + r.id)); res.end("</html>"); });',
      'unclosed-element <p>',
      AMP,
    ],
    [
      'const row = (r) => `<p>${esc(r.a)}&nbsp;</p>`; export const page = (rows) => `<html>${rows.map(row).join("")}</html>`;',
      'undefined-entity &nbsp;',
    ],
    [
      'await fetch(url, { method: "POST", body: "' + PUSH('\\x26 \\u0026amp;') + '" });',
      'raw-ampersand \\x26',
    ],
    [
      'app.get("/", (req, res) => { const { q } = req.query; res.send(`<html><p>${q} ${Number(q)} ${escapeHtml(q)}</p></html>`); });',
      'unescaped-data q',
    ],
    [
      'db.query("SELECT 1", (error, rows) => { for (const r of rows) out.write(`<p>${r.name}</p>`); });',
      'unescaped-data r.name',
    ],
    [
      'const e = (s) => s.replace(/&/g, "&amp;").replace(/<br>/g, ""); send(`<html><p>${e("a & b")}</p></html>`); assert.equal(a, "<p>&");',
    ],
    [
      "const T = \"<html><softkey index='%d' label='{{label}}' action='SoftKey:Exit'/></html>\"; module.exports = T;",
    ],
  ]);
  itFinds('a.ts', [
    [
      'export function page(n: number, name: string): string { return `<html>${n}${name as string}<br></html>`; }',
      'unescaped-data? name',
      BR,
    ],
  ]);
});

describe('markup in Python', () => {
  itFinds('a.py', [
    [
      'def ring(door):\n    return f"<PolycomIPPhone><Data priority=\\"critical\\"><a href=\\"tel://{door}\\">Door</a></Data></PolycomIPPhone>"',
      'unescaped-data? door',
    ],
    [
      'print("Content-Type: text/html\\n")\nprint("<?xml version=\'1.0\'?>")\nprint("<html>%s & {{</html>" % (1,))',
      AMP,
    ],
    [
      '@app.route("/")\ndef a():\n    return """\n<?xml version="1.0"?><html>{q}</html>""".format(q=request.args.get("q"))',
      'misplaced-declaration <?xml version="1.0"?>',
      'unescaped-data request.args.get("q")',
    ],
    [
      'def a(rows):\n    parts = ["<html>"]\n    parts.extend(f"<p>{escape(r)}<br></p>" for r in rows)\n    parts.append("</html>")\n    return "\\n".join(parts)',
      BR,
    ],
    [
      'class H:\n    def get(self):\n        self.wfile.write(b"<html><b>a")\n        self.wfile.write("</html>".encode())',
      'unclosed-element <b>',
    ],
    [
      'def a():\n    """Gives <html> & <br>."""\n    re.sub(r"<br>.*?<p>", "", b)\n    return textwrap.dedent("""\\\n        <?xml version="1.0"?>\n        <html/>""")',
    ],
    [
      'with open("a.cfg", "w") as f: f.write(f\'<sip><mb mb.main.hmoe="{url}"/></sip>\')',
      'unknown-parameter mb.main.hmoe',
      'unescaped-data? url',
    ],
  ]);
});

describe('markup in Java', () => {
  const servlet = (code) =>
    `class A { void doGet(Req req, Res res) { PrintWriter out = res.getWriter(); ${code} } void row(PrintWriter w, String a) { w.println("<p>" + a + "</p>"); } }`;
  itFinds('A.java', [
    [
      servlet(
        'out.println("<html>"); row(out, "a & b"); out.printf("%d<br>", n); out.println("</html>"); out.close();',
      ),
      AMP,
      BR,
    ],
    [
      servlet(
        'StringBuilder s = new StringBuilder("<html>"); s.append("<u>").append(req.getParameter("a")); out.print(s.append("</html>").toString()); row(out, "");',
      ),
      'unclosed-element <u>',
      'unescaped-data req.getParameter("a")',
    ],
    [
      servlet(
        'out.print("""\n    <?xml version="1.0"?>\n    <html><a href="Key:%s">a</a></html>""".formatted("Mesages"));',
      ),
      'invalid-uri Mesages',
      'unescaped-data? a',
    ],
  ]);
  itFinds('a.jsp', [
    [
      '<html><% for (int n = 0; n < 2; n++) { out.print("<br>"); %><p><%= request.getParameter("a") %></p><% } %></html>',
      BR,
      'unescaped-data request.getParameter("a")',
    ],
  ]);
});

describe('a push in a language without a grammar', () => {
  const quoted = (escape) =>
    `<PolycomIPPhone><Data priority=${escape}critical${escape}>$text & more</Data></PolycomIPPhone>`;
  itFinds('a.pl', [
    [`my $xml = "${quoted('\\"')}";`, AMP],
    [`print <<EOT;\n${quoted('"')}\nEOT`, AMP],
    [`my $xml = "<PolycomIPPhone><Data>" . $a . "</Data></PolycomIPPhone>";`, 'unread-code <'],
  ]);
  itFinds('a.ps1', [[`$xml = "${quoted('`"')}"`, AMP]]);
  itFinds('A.cs', [[`var xml = @"${quoted('""')}";`, AMP]]);
  itFinds('a.sh', [[`# ${quoted('"')}\ncurl -d '${quoted('"')}' "$URL"`, AMP]]);
});
