import { parser } from '@lezer/java';
import { applyEdits } from '../../../markup/edits';
import { firstAfter } from '../../../markup/tree';
import type { Code } from '../../templates/code';
import { dialectOf } from '../../templates/dialects';
import { scanCode } from '../../templates/scan';
import type { CodeNode, CodeShape } from '../code-tree';
import { verbatim } from '../literal';
import type { Language } from '../read-program';
import { JAVA_HANDLERS } from './java';
import { Lowering, type Handlers } from './lowering';

const SCRIPTLET = /^<%(?![-@])/;
const blank = (text: string): string => text.replace(/[^\r\n]/g, ' ');

/**
 * A JSP as Java with the same offsets. The markup is blanked out, and the statement `$;` in the place of each `%>`
 * stands for printing the markup that follows. `<%= x %>` becomes `$( x );`.
 */
function asJava(text: string, scriptlets: readonly Code[]): string {
  const edits = scriptlets.map(({ start, end }) => {
    const [, sign = '', body = ''] = /^<%([=!]?)([^]*?)(?:%>)?$/.exec(text.slice(start, end)) ?? [];
    const java = sign === '=' ? `$( ${body});` : `${blank(`<%${sign}`)}${body}$;`;
    return { start, end, text: java.slice(0, end - start) };
  });
  return applyEdits(blank(text), edits);
}

export const JSP: Language = {
  name: 'JSP',
  lineComment: '//',
  parse(text) {
    const dialect = dialectOf(text, 'page.jsp');
    const code = dialect ? scanCode(text, dialect) : [];
    const isScriptlet = ({ start }: Code) => SCRIPTLET.test(text.slice(start, start + 3));
    // Java's grammar cannot see such branches, so the markup of that file is left to the rules on templates.
    const hasBranchingTags = code.some((piece) => piece.flow.length > 0 && !isScriptlet(piece));

    /** Tags and expressions between the scriptlets are for the rules on templates, and could be anything here. */
    function markupFrom(offset: number, l: Lowering): CodeNode[] {
      if (hasBranchingTags) return [l.at({ start: offset, end: offset }, { kind: 'other', parts: [] })];
      const parts: CodeNode[] = [];
      for (let index = firstAfter(code, offset), start = offset; ; index++) {
        const next = code[index];
        parts.push(l.literal({ start, end: next?.start ?? text.length }, { quoting: verbatim(/<%/) }));
        if (!next || isScriptlet(next)) return parts;
        parts.push(l.at(next, { kind: 'other', parts: [] }));
        start = next.end;
      }
    }

    const print = (parts: CodeNode[]): CodeShape => ({ kind: 'print', parts });
    const handlers: Handlers = {
      ...JAVA_HANDLERS,
      Program: (node, l) => ({
        kind: 'block',
        parts: [l.at(node, print(markupFrom(0, l))), ...l.all(node.children)],
      }),
      ExpressionStatement(node, l) {
        const value = l.lower(node.children[0]);
        if (l.sourceOf(node) === '%>') return print(markupFrom(node.end, l));
        if (value.kind !== 'call') return value;
        if (l.sourceOf(node).startsWith('<%='))
          return print([...value.args.map((arg) => arg.value), ...markupFrom(node.end, l)]);
        return value;
      },
      Identifier: (node, l) => ({
        kind: 'variable',
        name: l.sourceOf(node) === 'out' ? 'System.out' : l.sourceOf(node),
      }),
    };
    return new Lowering(text, parser, handlers).tree(asJava(text, code.filter(isScriptlet)));
  },
};
