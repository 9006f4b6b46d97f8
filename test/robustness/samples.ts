const lines = (...all) => `${all.join('\n')}\n`;

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

/** One file of each kind, with letters beyond ASCII and with mistakes, some of which have a certain fix. */
export const SAMPLES = {
  'menu.xhtml': {
    kind: 'page',
    text: lines(
      DECLARATION,
      '<html>',
      '<!-- Zoë wrote this -->',
      '<p>Café & cake<br>',
      '<a href="Key:VolUpp">Louder</a></p>',
      '<table><tr><td colspan="2"><input name="a"/></td></tr></table>',
      '<softkey index="9" label="Café" action="SoftKey:Exit"/>',
      '</html>',
    ),
  },
  'menu.php': {
    kind: 'template',
    text: lines('<html>', '<?php // Zoë', 'echo "<b>$dish</b>"; ?>', '<p>Café & cake<br></p>', '</html>'),
  },
  'alert.xml': {
    kind: 'push',
    text: lines(
      DECLARATION,
      '<PolycomIPPhone>',
      '<Data priority=critical>',
      'Zoë & co',
      '</Data>',
      '</PolycomIPPhone>',
    ),
  },
  'keys.spipx': {
    kind: 'uri-list',
    text: lines('Key:Line1', 'Key:DialPda1', 'Play:café.wav', 'Tel:555;Line1'),
  },
  'phone.cfg': {
    kind: 'config',
    text: lines(
      DECLARATION,
      '<sip>',
      '<!-- Zoë -->',
      '<mb mb.main.home="http://app.test/?a&b"',
      ' mb.limits.node="3"/>',
      '</sip>',
    ),
  },
  'order.scenario': {
    kind: 'scenario',
    text: lines('# Zoë', 'models 450', 'push data <p>Café</p>', 'pres Select', 'expect text Café'),
  },
};

const utf16 = (text) => Buffer.from(`\ufeff${text.replace('UTF-8', 'UTF-16')}`, 'utf16le');

/** The ways in which editors save a text, each as a function to the bytes. */
export const FORMS = {
  'a byte order mark': (text) => Buffer.from(`\ufeff${text}`),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'UTF-16 and CRLF': (text) => utf16(text.replaceAll('\n', '\r\n')),
  'big-endian UTF-16': (text) => utf16(text).swap16(),
  'ISO-8859-1 where it can be declared': (text) =>
    text.startsWith(DECLARATION)
      ? Buffer.from(text.replace('UTF-8', 'ISO-8859-1'), 'latin1')
      : Buffer.from(text),
};
