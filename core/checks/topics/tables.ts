import { ELEMENTS } from '../../facts/elements';
import type { Fix } from '../../markup/document';
import { holdsOnly, type Element, type Node } from '../../markup/tree';
import { listOf } from '../../base/wording';
import { inputType } from '../controls';
import { guess } from '../finding';
import { moving, wrapping } from '../markup-fixes';
import { renameElement, trimmedSpan } from '../spelling';
import type { Inspection, Rule, Topic } from '../topic';
import { hasDoubtfulTree, RESTART_RISK } from './xml';

const ROW = '<tr><td>7</td></tr>';

const RULES = {
  'table-structure': {
    severity: 'warning',
    doc: 'Rows belong in a table, cells in a row, and all content in a cell. A broken table can make a phone restart.',
    example: {
      bad: '<table><tbody><td>7</td></tbody></table>',
      good: `<table><tbody>${ROW}</tbody></table>`,
    },
  },
  'table-caption': {
    severity: 'warning',
    doc: 'A table has one caption at most, straight after `<table>`.',
    example: {
      bad: `<table>\n  <tbody>${ROW}</tbody>\n  <caption>Racks</caption>\n</table>`,
      good: `<table>\n  <caption>Racks</caption>\n  <tbody>${ROW}</tbody>\n</table>`,
    },
  },
  'table-row-groups': {
    severity: 'warning',
    doc: '`<thead>`, `<tfoot>` and `<tbody>` come together and in that order, and `<thead>` needs a row. `<tbody>` may also stand alone.',
    example: {
      bad: `<table>\n  <thead><tr><th>Rack</th></tr></thead>\n  <tbody>${ROW}</tbody>\n</table>`,
      good: `<table>\n  <tbody><tr><th>Rack</th></tr>${ROW}</tbody>\n</table>`,
    },
  },
  'table-without-tbody': {
    severity: 'hint',
    doc: 'The documentation of firmware 4.0 asks for `<tbody>`, although apps in use do without it.',
    example: { bad: `<table>${ROW}</table>`, good: `<table><tbody>${ROW}</tbody></table>` },
  },
} satisfies Record<string, Rule>;

type Id = keyof typeof RULES;

const GROUPS = ['thead', 'tfoot', 'tbody'];
const CONTAINERS = new Set(['table', 'tr', ...GROUPS]);
const TABLE_PARTS = new Set([...CONTAINERS, 'caption', 'td', 'th']);

const tag = (name: string): string => `<${name}>`;

const isPartName = (name: string): boolean => name !== 'table' && TABLE_PARTS.has(name);
const isPart = (node: Node): node is Element => node.kind === 'element' && isPartName(node.name);

/** A form may enclose rows or cells without breaking their table. */
function containerOf({ parent }: Element): Element | undefined {
  return parent?.name === 'form' ? containerOf(parent) : parent;
}

const isForm = (node: Node): node is Element => node.kind === 'element' && node.name === 'form';

function contentOf({ children }: Element): readonly Node[] {
  return children.some(isForm)
    ? children.flatMap((child) => (isForm(child) ? contentOf(child) : child))
    : children;
}

function isDrawn(node: Node): boolean {
  if (node.kind === 'text') return node.value.trim() !== '';
  if (node.kind !== 'element' || ['softkey', 'col', 'colgroup'].includes(node.name)) return false;
  return node.name !== 'input' || inputType(node) !== 'hidden';
}

const isCell = ({ name }: Element): boolean => name === 'td' || name === 'th';
const isRow = ({ name }: Element): boolean => name === 'tr';

function checkContent(container: Element, inspection: Inspection<Id>): void {
  const { markup, report } = inspection;
  // Nearly every row needs no closer look.
  if (holdsOnly(markup.text, container, isRow(container) ? isCell : isRow)) return;
  const content = contentOf(container).filter(isDrawn);
  for (const node of content) {
    if (node.kind === 'element' && isPartName(node.name)) continue;
    const span = node.kind === 'element' ? node.nameSpan : trimmedSpan(markup, node);
    const fixes =
      container.name === 'tr' ? [guess(wrapping(node.kind === 'element' ? node : span, 'td'))] : [];
    const message = `This stands directly in ${tag(container.name)}. Put it in a cell, or outside the table. ${RESTART_RISK}`;
    report('table-structure', span, message, ...fixes);
  }
  // Template code may well open the row.
  if (container.name !== 'tr' && !inspection.holes.within(container)) checkLooseCells(content, inspection);
}

/** Reports neighbouring cells once, so that one fix gives them one row. */
function checkLooseCells(content: readonly Node[], { report }: Inspection<Id>): void {
  const runs: { first: Element; last: Element }[] = [];
  content.forEach((node, index) => {
    if (node.kind !== 'element' || !isCell(node)) return;
    const run = runs.at(-1);
    if (run && run.last === content[index - 1] && run.last.parent === node.parent) run.last = node;
    else runs.push({ first: node, last: node });
  });
  for (const { first, last } of runs) {
    const fix = wrapping({ start: first.start, end: last.end }, 'tr');
    report('table-structure', first.nameSpan, `${tag(first.name)} belongs in a <tr>. ${RESTART_RISK}`, fix);
  }
}

function checkPlace(part: Element, { holes, report }: Inspection<Id>): void {
  const container = containerOf(part)?.name ?? '';
  const parents = ELEMENTS.get(part.name)?.parents ?? [];
  if (parents.includes(container)) return;
  const isLooseCell = parents.includes('tr') && CONTAINERS.has(container);
  // The table may be opened by template code, or in the file that includes this one.
  if (isLooseCell || !holes.isEmpty) return;
  const message = `${tag(part.name)} belongs directly in ${listOf(parents.map(tag), 'or')}. ${RESTART_RISK}`;
  report('table-structure', part.nameSpan, message);
}

function checkCaptions(table: Element, parts: readonly Element[], { markup, report }: Inspection<Id>): void {
  const [first, ...others] = parts.filter(({ name }) => name === 'caption');
  if (first && first !== parts[0]) {
    const fix = moving(markup, first, table.startTag.end, 'Move the caption to the top');
    report('table-caption', first.nameSpan, 'A caption goes straight after <table>.', fix);
  }
  for (const { nameSpan } of others) {
    report('table-caption', nameSpan, 'A table has only one caption. Join this one to the first.');
  }
}

function checkGroups(parts: readonly Element[], { markup, report }: Inspection<Id>): void {
  const groups = parts.filter(({ name }) => GROUPS.includes(name));
  const special = groups.find(({ name }) => name !== 'tbody');
  if (!special) return;
  const missing = GROUPS.filter((group) => !groups.some(({ name }) => name === group));
  const rank = ({ name }: Element): number => GROUPS.indexOf(name);
  const late = groups.find((group, index) => rank(group) < rank(groups[index - 1] ?? group));
  const emptyHead = groups.find((group) => group.name === 'thead' && !contentOf(group).some(isPart));
  if (missing.length > 0) {
    const message = `${tag(special.name)} is documented only together with ${listOf(missing.map(tag), 'and')}. Add what is missing, or keep all rows in <tbody>.`;
    report('table-row-groups', special.nameSpan, message, guess(renameElement(special, 'tbody')));
  } else if (late) {
    const before = groups.find((group) => rank(group) > rank(late)) ?? late;
    const fix = moving(markup, late, before.start, `Move before ${tag(before.name)}`);
    report('table-row-groups', late.nameSpan, 'The order is <thead>, <tfoot>, <tbody>.', fix);
  } else if (emptyHead) {
    report('table-row-groups', emptyHead.nameSpan, '<thead> needs a <tr> inside.');
  }
}

function checkBody(table: Element, parts: readonly Element[], { holes, report }: Inspection<Id>): void {
  const rows = parts.filter(({ name }) => name !== 'caption');
  const [first, last] = [rows[0], rows.at(-1)];
  if (!first || !last || rows.some(({ name }) => name !== 'tr')) return;
  const isPlainRun = first.parent === last.parent && parts.indexOf(first) === parts.length - rows.length;
  const fixes: Fix[] =
    isPlainRun && !holes.within(table) ? [wrapping({ start: first.start, end: last.end }, 'tbody')] : [];
  const message =
    'Tables are known to work without <tbody>, but the documentation of firmware 4.0 asks for one.';
  report('table-without-tbody', table.nameSpan, message, ...fixes);
}

function checkTable(table: Element, inspection: Inspection<Id>): void {
  const parts = contentOf(table).filter(isPart);
  checkBody(table, parts, inspection);
  // Branches of a template may each have a caption or a group of their own.
  if (inspection.holes.within(table)) return;
  checkCaptions(table, parts, inspection);
  checkGroups(parts, inspection);
}

export const TABLES: Topic<Id> = {
  title: 'Tables',
  rules: RULES,
  inspect(inspection) {
    if (hasDoubtfulTree(inspection.markup)) return {};
    return {
      names: [...TABLE_PARTS],
      element(element) {
        if (isCell(element) && element.parent?.name === 'tr') return;
        if (element.name === 'table') checkTable(element, inspection);
        else checkPlace(element, inspection);
        if (CONTAINERS.has(element.name)) checkContent(element, inspection);
      },
    };
  },
};
