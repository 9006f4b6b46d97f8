/** An old, large repository in which a small phone app lies among much else. The benchmark and a test use it. */

type Files = Record<string, string | Uint8Array>;

const EXIT_KEY = '<softkey index="1" label="Exit" action="SoftKey:Exit"/>';

const APP: Files = {
  'desk/index.php':
    '<?php require __DIR__ . "/parts/top.html"; ?>\n<a href="rooms.php">Rooms</a><br>\n<a href="help/start.html">Help</a>\n<?php include "parts/bottom.html"; ?>\n',
  'desk/parts/top.html': '<html><body>\n<h1>Bed & Breakfast</h1>\n',
  'desk/parts/bottom.html': `${EXIT_KEY}\n</body></html>\n`,
  'desk/rooms.php': '<?php\n$view->display("rooms.tpl");\n',
  'desk/views/rooms.tpl':
    '<html><body>{foreach $rooms as $room}<a href="rooms.php?n={$room.n|escape}&full=1">Room</a>{/foreach}</body></html>\n',
  'desk/help/start.html': '<html><body><p>Dial 9<br>for a line</p></body></html>\n',
  'boot/000000000000.cfg': '<APPLICATION APP_FILE_PATH="sip.ld" CONFIG_FILES="site/keys.cfg"/>\n',
  'boot/site/keys.cfg': '<keys><efk efk.efklist.1.label="Tea & cake"/></keys>\n',
};

/** Each fault of the app, as its file and rule, in the order of `lint`. */
export const APP_FAULTS = [
  'boot/site/keys.cfg raw-ampersand',
  'desk/help/start.html unclosed-element',
  'desk/index.php unclosed-element',
  'desk/parts/top.html raw-ampersand',
  'desk/views/rooms.tpl raw-ampersand',
];

const lines = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');

const phpClass = (n: number): string =>
  `<?php\nnamespace Lib;\n\nclass Item${n} {\n${lines(20, (m) => `  /** @return array<int> The <b>keys</b>. */\n  public function f${m}($a, $b) {\n    if ($a < $b && $b > ${m}) return [$a & $b];\n    throw new Exception("Line ${m}<br>");\n  }\n`)}}\n`;
const script = (n: number): string =>
  lines(
    60,
    (m) => `export const f${m} = (a, b) => (a < b && b > ${n} ? \`<li>\${a}<br>\` : { key: b & ${m} });`,
  );
const prose = (count: number): string =>
  lines(count, (m) => `<P>Section ${m} &mdash; call f${m}(a, b) when a < b & b is set.<BR>`);
const noise = (n: number, start: string): Uint8Array =>
  Uint8Array.from(
    { length: 4096 },
    (_, index) => start.charCodeAt(index) || (index < 20 ? 0 : index * n + 60),
  );

const OTHERS: readonly ((n: number, group: string) => readonly [string, string | Uint8Array])[] = [
  (n, group) => [`vendor/${group}/src/Item${n}.php`, phpClass(n)],
  (n, group) => [`lib/${group}/Item${n}.php`, phpClass(n)],
  (n, group) => [`public/js/${group}/part${n}.js`, script(n)],
  (n, group) => [`tools/${group}/job${n}.py`, lines(80, (m) => `print("<b>%d</b> & more" % (${n} < ${m}))`)],
  (n, group) => [`vendor/${group}/manual/page${n}.html`, `<HTML><BODY>\n${prose(40)}</BODY></HTML>\n`],
  (n, group) => [
    `lib/${group}/api/page${n}.html`,
    `<html><head><link rel="stylesheet" href="api.css"></head><body>\n${prose(40)}</body></html>\n`,
  ],
  (n, group) => [
    `admin/${group}/${n % 200 < 10 ? 'polycom' : 'edit'}${n}.php`,
    `<?php include "../header.php"; ?>\n${lines(30, (m) => `<p>Field ${m}&nbsp;<input name=f${m} value="<?= $row[${m}] ?>"><br>`)}`,
  ],
  (n, group) => [
    `boot/other/${group}/desk${n}.xml`,
    n % 3 === 0
      ? '<YealinkIPPhoneTextScreen><Text>A & B</Text><SoftKey index="1"><URI>SoftKey:Exit</URI></SoftKey></YealinkIPPhoneTextScreen>'
      : `<Screen>${lines(20, (m) => `<SoftKey action="Dial" label="Key ${m}"/>`)}</Screen>`,
  ],
  (n, group) => [`public/img/${group}/icon${n}.${n % 3 === 0 ? 'bmp' : 'dat'}`, noise(n, 'BM')],
  (n, group) => [
    `lib/${group}/notes${n}.md`,
    `# Notes\n\n${lines(30, () => `Write \`${EXIT_KEY}\` & reboot.`)}`,
  ],
];

const SINGLES: Files = {
  'admin/header.php': '<html><head><script src="app.js"></script></head><body onload="go()">\n',
  'admin/contact.html':
    '<!DOCTYPE html><html><body><a href="tel://5550100">Call us</a> about Polycom phones<br></body></html>\n',
  'lib/site/about.html': '<html><body>About&nbsp;us<br></body></html>\n',
  'lib/site/index.html': '<html><style>p {}</style><a href=about.html>About</a></html>\n',
  'lib/site/news.html': '<html><script>go()</script>News<br></html>\n',
  'uploads/index.html': 'Folder listings are switched off.\n',
  'data/calls.sqlite': noise(7, 'SQLite format 3'),
  'build.xml': '<project><javac src.dir="a" if="a & b"/></project>\n',
  'setup.cfg': '[metadata]\nname = a & b\nrequires = c<2\n',
};

export function mixedRepository(otherFiles: number): Files {
  const others = Array.from({ length: otherFiles }, (_, n) => {
    const make = OTHERS[n % OTHERS.length];
    return make ? [make(n, `group${Math.floor(n / 200)}`)] : [];
  });
  return { ...APP, ...SINGLES, ...Object.fromEntries(others.flat()) };
}
