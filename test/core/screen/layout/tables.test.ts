import assert from 'node:assert/strict';
import { INPUT_LIMITS } from '../../../../core/facts/limits';
import { bottom, render, right } from '../render';

const TIGHT = 'cellspacing="0" cellpadding="0"';
const table = (content, attributes = '', options = {}) =>
  render(`<table ${attributes}>${content}</table>`, options);
const cell = (size, attributes = '', name = 'td') => `<${name} ${attributes}><img src="${size}"/></${name}>`;
const row = (...cells) => `<tr>${cells.join('')}</tr>`;
const cells = (page) => page.rects('<t').map(({ x, y, width, height }) => `${x},${y} ${width}x${height}`);
const widths = (page) => page.rects('<t').map(({ width }) => width);

describe('table geometry', () => {
  const pair = row(cell('10x10'), cell('30x20'));

  for (const [behaviour, attributes, expected] of [
    ['sizes columns to their content', '', ['1,1 12x22', '15,1 32x22']],
    ['makes room for a thick border', 'border="5"', ['1,1 22x32', '25,1 42x32']],
    ['takes padding and spacing', 'cellpadding="3" cellspacing="5"', ['2,2 16x26', '23,2 36x26']],
    ['stretches in proportion', `${TIGHT} width="80"`, ['0,0 20x20', '20,0 60x20']],
    ['takes a percentage of the page', `${TIGHT} width="50%"`, ['0,0 39x20', '39,0 117x20']],
    ['shrinks to the page', `${TIGHT} width="900"`, ['0,0 78x20', '78,0 234x20']],
    ['never shrinks below its images', `${TIGHT} width="5"`, ['0,0 10x20', '10,0 30x20']],
    ['is centred', `${TIGHT} align="CENTER"`, ['136,0 10x20', '146,0 30x20']],
    ['is set to the right', `${TIGHT} align="right"`, ['272,0 10x20', '282,0 30x20']],
  ]) {
    it(behaviour, () => {
      assert.deepEqual(cells(table(pair, attributes)), expected);
    });
  }

  it('honours width and height on th, and not on td', () => {
    const sized = (name) => cells(table(cell('10x10', 'width="50" height="30"', name), TIGHT));
    assert.deepEqual([sized('th'), sized('td')], [['0,0 50x30'], ['0,0 10x10']]);
  });

  it('gives what a sized column leaves to the others', () => {
    const content = row(cell('9x9', 'width="25%"', 'th'), cell('9x9', 'width="40"', 'th'), cell('9x9'));
    assert.deepEqual(widths(table(content, `${TIGHT} width="200"`)), [50, 40, 110]);
  });

  it('grows until percentages hold', () => {
    assert.deepEqual(widths(table(row(cell('10x9', 'width="50%"', 'th'), cell('30x9')), TIGHT)), [30, 30]);
  });

  it('wraps long text and breaks long words before it breaks short ones', () => {
    const page = table(row('<td>Extension</td>', `<td>${'w'.repeat(90)} ${'word '.repeat(30)}</td>`));
    assert.equal(right(page.rects('<td')[1]), 311);
    assert.equal(page.rects('Extension').length, 1);
  });

  it('does not wrap a th with nowrap', () => {
    const lines = (name) => table(`<${name} nowrap="nowrap">${'word '.repeat(30)}</${name}>`).lines().length;
    assert.equal(lines('th'), 1);
    assert.ok(lines('td') > 1);
  });
});

describe('table spans', () => {
  it('widens the columns under a wide cell', () => {
    const page = table(row(cell('80x5', 'colspan="2"')) + row(cell('10x5'), cell('30x5')), TIGHT);
    assert.deepEqual(cells(page), ['0,0 80x5', '0,5 20x5', '20,5 60x5']);
  });

  it('steps around a tall cell', () => {
    const page = table(row(cell('10x30', 'rowspan="2"'), cell('10x5')) + row(cell('10x5')), TIGHT);
    assert.deepEqual(cells(page), ['0,0 10x30', '10,0 10x5', '10,5 10x25']);
  });

  it('stops a wide cell at a tall one', () => {
    const page = table(row(cell('5x5'), cell('5x5', 'rowspan="2"')) + row(cell('5x5', 'colspan="2"')), TIGHT);
    assert.deepEqual(cells(page), ['0,0 5x5', '5,0 5x10', '0,5 5x5']);
  });

  it('keeps huge spans within the table and the row group', () => {
    const huge = cell('5x5', 'colspan="99999999999" rowspan="99999999999"');
    const page = table(
      `<tbody>${row(huge, huge)}</tbody>${row(cell('5x5', 'colspan="-1" rowspan="x"'))}`,
      TIGHT,
    );
    assert.deepEqual(cells(page), ['0,0 5x5', '5,0 5x5', '0,5 5x5']);
  });
});

describe('alignment in tables', () => {
  const xOf = (content) => table(content, `${TIGHT} width="100"`).rect('<img').x;
  const yOf = (content, group = 'tbody') =>
    table(`<${group} valign="bottom">${row(content, cell('5x30'))}</${group}>`, TIGHT).rect('<img').y;

  it('takes align from the cell, then the row, then the group', () => {
    const within = (own, ofRow) => `<tbody align="right"><tr ${ofRow}>${cell('10x5', own)}</tr></tbody>`;
    assert.equal(xOf(within('align="justify"', 'align="center"')), 0);
    assert.equal(xOf(within('', 'align="center"')), 45);
    assert.equal(xOf(within('', '')), 90);
  });

  it('centres a th', () => {
    assert.deepEqual([xOf(cell('10x5', '', 'th')), xOf(cell('10x5'))], [45, 0]);
  });

  it('takes valign from th, thead and tfoot only', () => {
    assert.equal(yOf(cell('5x10', 'valign="top"')), 10);
    assert.equal(yOf(cell('5x10', 'valign="top"', 'th')), 0);
    assert.equal(yOf(cell('5x10'), 'thead'), 20);
  });

  it('centres a caption above, or sets it below', () => {
    const captioned = (align) =>
      table(`<caption ${align}><img src="10x5"/></caption>${cell('50x9')}`, TIGHT).rect('<img src="10');
    assert.deepEqual(
      ['', 'align="bottom"', 'align="right"'].map(captioned).map(({ x, y }) => [x, y]),
      [
        [20, 0],
        [20, 9],
        [40, 0],
      ],
    );
  });
});

describe('table structure', () => {
  const ab = '<td>a</td><td>b</td>';

  for (const [behaviour, content, lines] of [
    ['joins the cells of a row', row(ab) + row('<td>c</td><td/><td>d</td>'), ['a b', 'c d']],
    ['joins a centred cell to the first line beside it', row('<td>a</td><td>b<br/>c</td>'), ['a b', 'c']],
    [
      'orders the row groups',
      '<tfoot><td>f</td></tfoot><tr><td>b</td></tr><thead><td>h</td></thead>',
      ['h', 'b', 'f'],
    ],
    ['looks through a form around rows', `<form>${row(ab)}${row(ab)}</form>`, ['a b', 'a b']],
    [
      'looks through a form around cells',
      row('<td>z</td>', `<form><input type="hidden"/>${ab}</form>`),
      ['z a b'],
    ],
    ['supplies a missing row', ab + row(ab) + ab, ['a b', 'a b', 'a b']],
    ['draws stray content above', `${row(ab, 'x')} y`, ['x y', 'a b']],
    ['draws a caption with no rows', '<caption>all alone</caption>', ['all alone']],
    ['loses no second caption', `<caption>c</caption><caption>d</caption>${ab}`, ['d', 'c', 'a b']],
    ['draws nothing for an empty table', '<tr/>', []],
  ]) {
    it(behaviour, () => {
      assert.deepEqual(table(content, TIGHT).lines(), lines);
    });
  }

  it('holds a nested table', () => {
    const page = table(row(cell('5x5'), `<td><table>${row(cell('10x10'), cell('10x10'))}</table></td>`));
    assert.deepEqual(cells(page), ['1,1 7x16', '10,1 30x16', '12,3 12x12', '26,3 12x12']);
    assert.equal(page.layout.height, bottom(page.rect('<td')) + 1);
  });

  for (const names of [['table', 'td'], ['table', 'caption'], ['table'], ['b']]) {
    it(`nests ${names.join(' and ')} to the limit`, () => {
      const levels = Math.floor((INPUT_LIMITS.nesting - 1) / names.length);
      const open = names.map((name) => `<${name} ${TIGHT}>`).join('');
      const close = names
        .toReversed()
        .map((name) => `</${name}>`)
        .join('');
      assert.deepEqual(render(`${open.repeat(levels)}deep${close.repeat(levels)}`).lines(), ['deep']);
    });
  }
});
