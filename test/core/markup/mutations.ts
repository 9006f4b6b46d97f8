import fc from 'fast-check';
import { fuzzParameters } from '../../support/fuzz';

export const FUZZ = fuzzParameters(4000);

export const OWN_PAGES = [
  '<html><body><p>Lunch &amp; more</p><br/><a href="menu?day=1&amp;x=&#50;">Menu</a></body></html>',
  '<?xml version="1.0" encoding="UTF-8" standalone="no"?>\r\n<html>\r\n<p title=\'é\'>Жук 😀 &#x1F600;</p>\r</html>\r\n',
  '<?xml version="1.0" encoding="ISO-8859-1"?>\n<html><é ü="ß">café</é></html>',
  '<?xml version="1.0" encoding="US-ASCII"?><html>plain</html>',
  '<?xml version="1.0" encoding="UTF-16"?><html>wide 😀</html>',
  '<!DOCTYPE html PUBLIC "-//Own//DTD Page//EN" "page.dtd">\n<html><p a="&deg;">5&nbsp;kg</p></html>',
  '<!-- top --><?style a="b"?><html><![CDATA[ <a> & ]] ]]><!-- in --><?go?></html><!-- end -->\n',
  '<html><table border="1"><tr><td>a</td><td><b>b</b></td></tr></table><input name="q" value=""/></html>',
  '<!DOCTYPE html [<!ENTITY a "A&#38;#60;"><!ENTITY b "<b>&a;</b>"><!ENTITY c \'&a;&a;\'>]><html t="&c;">&b;&c;</html>',
  `<?xml version="1.0" standalone="yes"?><!DOCTYPE html SYSTEM "x" [<!ENTITY % p "q"> %p; <!ENTITY e SYSTEM "e">
<!NOTATION n PUBLIC "n"><!ENTITY i PUBLIC "i" "i" NDATA n><!ENTITY a "&e;"><?pi x?><!-- c -->]><html>&a;&e;</html>`,
  `<!DOCTYPE a [<!ELEMENT a (#PCDATA|b)*><!ELEMENT b ((c,d?)+|e*)><!ELEMENT c EMPTY><!ENTITY a "x">
<!ATTLIST a x CDATA #IMPLIED y (m|1n) "m" z NOTATION (n) #FIXED '&a;'>]><a/>`,
];

const PIECES = [
  ...'<>&;"\'=/!?-[]%#()|,*+ \t\r\nax1:.é×“”Ж€😀\0\x01\x7f\ufeff\ufffd\uffff',
  ...'<br> </p> <p> <b> </b> </html> <td> <a/> <!-- --> -- <![CDATA[ ]]> <? ?> <?xml <?XML <!DOCTYPE <!doctype'.split(
    ' ',
  ),
  ...'&amp; &nbsp; &#0; &#65; &#xD800; &#x110000; &#X41; &a; &b; &c; &e; &i; %p; SYSTEM PUBLIC \r\n'.split(
    ' ',
  ),
  ' a="1"',
  ' checked',
  ' w=3',
  '<?xml version="1.0"?>',
  '<!DOCTYPE html>',
];

const ENCODERS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(text, 'latin1'),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
];

/** Each mutation replaces a short stretch by a piece, by nothing or by another stretch, or cuts the end off. */
function mutations(piece, minLength) {
  const kind = fc.constantFrom(
    'piece',
    'piece',
    'piece',
    'piece',
    'piece',
    'delete',
    'delete',
    'copy',
    'cut',
  );
  const place = fc.noBias(fc.nat(1e6));
  const mutation = fc.record({
    kind,
    at: place,
    from: place,
    length: fc.constantFrom(0, 0, 0, 1, 1, 2, 7),
    piece,
  });
  return fc.noBias(fc.array(mutation, { minLength, maxLength: 3 }));
}

function mutate(items, { kind, at, from, length, piece }) {
  const start = at % (items.length + 1);
  if (kind === 'cut') return items.slice(0, start);
  if (kind === 'delete') return items.toSpliced(start, length + 1);
  const source = from % (items.length + 1);
  return items.toSpliced(start, length, ...(kind === 'copy' ? items.slice(source, source + 12) : piece));
}

export function mutatedPages(pages, minMutations = 1) {
  const seeds = fc.noBias(fc.constantFrom(...pages));
  return fc
    .tuple(seeds, mutations(fc.constantFrom(...PIECES), minMutations))
    .map(([page, changes]) => changes.reduce(mutate, [...page]).join(''));
}

export function mutatedBytes(pages) {
  const byte = fc.oneof(
    fc.nat(255),
    fc.constantFrom(0, 0x80, 0xc0, 0xc3, 0xd8, 0xdc, 0xe9, 0xed, 0xf0, 0xf5, 0xff),
  );
  return fc
    .tuple(
      fc.oneof(fc.constantFrom(...pages), mutatedPages(pages, 0)),
      fc.constantFrom(...ENCODERS),
      mutations(fc.tuple(byte), 0),
    )
    .map(([page, encode, changes]) => Uint8Array.from(changes.reduce(mutate, [...encode(page)])));
}
