import { element } from '../dom';
import type { RollCallState } from './messages';
import { type SendFromConsole, statusLine } from './parts';

/** The poll of a whole group, as one table. */
export function createRollCall(send: SendFromConsole) {
  let group: string | undefined;
  let state: RollCallState | undefined;
  const onclick = (): void => {
    if (group !== undefined && state?.status.state !== 'busy') send({ type: 'rollCall', group });
  };
  const result = element('div', { id: 'roll-call', className: 'stack', role: 'status' });
  const root = element(
    'div',
    { className: 'stack', hidden: true },
    element('div', {}, element('button', { className: 'primary', onclick }, 'Poll all')),
    result,
  );

  function draw(): void {
    root.hidden = group === undefined;
    result.hidden = state?.group !== group;
  }

  return {
    element: root,
    address(id: string | undefined): void {
      group = id;
      draw();
    },
    update(shown: RollCallState): void {
      const { status, columns, rows } = (state = shown);
      const head = element('tr', {}, ...columns.map((name) => element('th', { scope: 'col' }, name)));
      const body = rows.flatMap(({ cells, problem }) => [
        element('tr', {}, ...cells.map((cell) => element('td', {}, cell))),
        ...(problem === undefined
          ? []
          : [
              element(
                'tr',
                {},
                element('td', { colSpan: columns.length, className: 'muted problem' }, problem),
              ),
            ]),
      ]);
      const table = element(
        'table',
        { hidden: rows.length === 0 },
        element('thead', {}, head),
        element('tbody', {}, ...body),
      );
      result.replaceChildren(statusLine(status), table);
      draw();
    },
  };
}
