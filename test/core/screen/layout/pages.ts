import fc from 'fast-check';

const length = fc.constantFrom('0', '1', '2', '3', '40', '999999', '30%', '100%', '-4', 'x');
const attributes = fc
  .record(
    {
      width: length,
      height: length,
      colspan: length,
      rowspan: length,
      border: length,
      cellpadding: fc.constantFrom('0', '3', '5%'),
      cellspacing: fc.constantFrom('0', '3', '5%'),
      align: fc.constantFrom('center', 'right', 'bottom'),
      valign: fc.constantFrom('top', 'bottom'),
      nowrap: fc.constant('nowrap'),
      bgcolor: fc.constant('gray'),
    },
    { requiredKeys: [] },
  )
  .map((record) =>
    Object.entries(record)
      .map(([name, value]) => ` ${name}="${value}"`)
      .join(''),
  );

const element = (names, child) =>
  fc
    .tuple(fc.constantFrom(...names), attributes, fc.array(child, { maxLength: 4 }))
    .map(([name, written, children]) => `<${name}${written}>${children.join('')}</${name}>`);

const LEAVES = [
  ' ',
  'q',
  'q q q ',
  'q'.repeat(70),
  '<br/>',
  '<hr/>',
  '<img src="40x30"/>',
  '<img src="400x3"/>',
];
const FOCUSABLE = ['<a href="x">q q</a>', '<input/>', '<input type="radio"/>', '<input type="submit"/>'];

const { content } = fc.letrec((tie) => ({
  content: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...LEAVES, ...FOCUSABLE),
    element(['p', 'h1', 'b', 'u', 'form', 'div', 'td', 'tr', 'table', 'caption', 'tfoot'], tie('content')),
    element(['table'], element(['tr'], element(['td', 'th'], tie('content')))),
  ),
}));

/** Bodies of pages, in which all text is the letter q. */
export const pages = fc.array(content, { minLength: 1, maxLength: 4 }).map((parts) => parts.join(''));
