import { skipSpace, skipSpaceBack } from '../characters';
import type { Fix } from '../document';
import { certainIf, fixOf, insertion, replacement } from '../edits';
import type { Element, Node, Span } from '../tree';
import { span, type Context } from './context';

/** Reports, once, a document that is not exactly one element. */
export function checkRoot(context: Context, children: readonly Node[]): void {
  const content = children.filter((node) => isContent(context, node));
  const elements = content.filter((node) => node.kind === 'element');
  const root =
    elements.find(({ name }) => name === 'html') ?? (content[0] === elements[0] ? elements[0] : undefined);
  const outsider = content.find((node) => node !== root);
  if (!outsider) {
    if (!root && context.problems.length === 0) {
      const { length } = context.text;
      context.report(
        'root',
        span(length, length),
        'The page has no element. It needs at least <html></html>.',
      );
    }
    return;
  }
  const where = outsider.kind === 'element' ? outsider.startTag : trimmed(context, outsider);
  const whole = trimmed(context, span(content[0]?.start ?? 0, content.at(-1)?.end ?? 0));
  if (root?.name === 'html') {
    const message =
      'This stands outside the <html> element, where XML allows only comments. Move it inside, or remove it.';
    const canExtend = root === content[0] && elements.filter(({ name }) => name === 'html').length === 1;
    context.report('root', where, message, canExtend ? extendRoot(context, root, whole.end) : undefined);
  } else {
    const fix = fixOf(
      'Wrap the page in <html>',
      insertion(whole.start, '<html>'),
      insertion(whole.end, '</html>'),
    );
    const message = 'A page must be one element that holds everything else. Wrap it in <html> and </html>.';
    context.report(
      'root',
      where,
      message,
      context.inDoubt ? undefined : certainIf(isWholePage(content), fix),
    );
  }
}

/** Anything else may be a part of a page that another file includes, or no page at all. */
function isWholePage(content: readonly Node[]): boolean {
  const names = content.map((node) => (node.kind === 'element' ? node.name : ''));
  return names.includes('body') && names.every((name) => ['head', 'title', 'body', 'softkey'].includes(name));
}

function isContent(context: Context, node: Node): boolean {
  if (node.kind === 'element') return node.endTag !== undefined || !context.halfTyped.has(node);
  if (node.kind !== 'text') return false;
  const { start, end } = trimmed(context, node);
  // A lone "<" is a tag being typed, and has its own problem.
  return start < end && context.text.slice(start, end) !== '<';
}

function trimmed({ text }: Context, { start, end }: Span): Span {
  return span(skipSpace(text, start), skipSpaceBack(text, end));
}

function extendRoot(context: Context, { endTag }: Element, end: number): Fix | undefined {
  if (!endTag || context.inDoubt) return undefined;
  return fixOf(
    'Move </html> to the end',
    replacement(endTag.start, endTag.end, ''),
    insertion(end, context.slice(endTag)),
  );
}
