import { parser } from '@lezer/python';
import type { Argument, CodeNode, CodeShape, Parameter } from '../code-tree';
import { backslashed, verbatim, type StringSyntax } from '../literal';
import type { Language } from '../read-program';
import {
  becomesNumber,
  childNamed,
  COMMON,
  groupsAfter,
  inside,
  isOperand,
  Lowering,
  type Handlers,
  type Syntax,
} from './lowering';

const ESCAPES = /\\(?:x[\da-f]{2}|u[\da-f]{4}|[0-7]{1,3}|\r?\n|[\\'"bfnrtv])/g;

function syntaxOf(prefix: string, quote: string): StringSyntax {
  const [isRaw, isFormat] = [/r/i.test(prefix), /f/i.test(prefix)];
  // Three quotes end only at three, and so can hold one that is not the last character of the new text.
  const special = quote.length === 3 ? `${quote[0] ?? ''}(?=${quote[0] ?? ''}|$)` : `${quote}|[\\r\\n]`;
  const plain = isRaw ? verbatim(new RegExp(special)) : backslashed(new RegExp(`\\\\|${special}`, 'g'));
  const escapes = [!isRaw && ESCAPES.source, isFormat && '\\{\\{|\\}\\}'].filter(Boolean).join('|');
  return {
    escapes: escapes === '' ? undefined : new RegExp(escapes, 'g'),
    quoting: (text) =>
      /b/i.test(prefix) && /\P{ASCII}/u.test(text)
        ? undefined
        : plain(isFormat ? text.replace(/[{}]/g, '$&$&') : text),
  };
}

function string(node: Syntax, l: Lowering): CodeShape {
  const [opening = '', prefix = '', quote = '"'] = /^(\w*)("""|'''|["'])/.exec(l.sourceOf(node)) ?? [];
  const inserts = node.children
    .filter(({ name }) => name === 'FormatReplacement')
    .map((part) => {
      const value = l.lower(part.children[0]);
      const isNumber = /[bdefgnoxX%]$|%[A-Za-z]/.test(l.sourceOf(childNamed(part, 'FormatSpec')));
      return { ...part, value: isNumber ? l.at(value, { kind: 'number', parts: [value] }) : value };
    });
  return l.string(node, inside(node, opening.length, quote.length), syntaxOf(prefix, quote), inserts);
}

function targetOf(nodes: readonly Syntax[], l: Lowering): CodeNode {
  const [first = l.lower(undefined), ...rest] = l.all(nodes.filter(({ name }) => name !== 'TypeDef'));
  return rest.length === 0
    ? first
    : l.at(first, { kind: 'list', entries: [first, ...rest].map((value) => ({ value })) });
}

/** `for TARGETS in OVER`, from the nodes that follow the `for`. */
function loopOf(nodes: readonly Syntax[], body: CodeNode, l: Lowering): CodeShape {
  const keyword = nodes.findIndex(({ name }) => name === 'in');
  return {
    kind: 'loop',
    item: targetOf(nodes.slice(0, keyword), l),
    over: l.lower(nodes[keyword + 1]),
    body,
  };
}

function comprehension(node: Syntax, l: Lowering): CodeShape {
  let result = l.lower(node.children[0]);
  for (const clause of groupsAfter(node.children, ({ name }) => name === 'for').toReversed())
    result = l.at(node, loopOf(clause, result, l));
  return result;
}

function argumentsOf(node: Syntax, l: Lowering): Argument[] {
  const { children } = node;
  if (childNamed(node, 'for')) return [{ value: l.at(node, comprehension(node, l)) }];
  return children.flatMap((child, index): Argument[] => {
    if (!isOperand(child) || children[index + 1]?.name === 'AssignOp') return [];
    const [name, sign] = [children[index - 2], children[index - 1]];
    const value = l.lower(child);
    if (sign?.name === 'AssignOp' && name) return [{ key: l.word(name), value }];
    return sign?.name === '**' ? [{ key: l.word(sign), value }] : [{ value, isSpread: sign?.name === '*' }];
  });
}

function functionOf(node: Syntax, l: Lowering): CodeShape {
  const nodes = childNamed(node, 'ParamList')?.children ?? [];
  const parameters = nodes.flatMap((child, index): Parameter[] => {
    if (
      child.name !== 'VariableName' ||
      nodes[index - 1]?.name === 'AssignOp' ||
      /^(?:self|cls)$/.test(l.sourceOf(child))
    )
      return [];
    const type = nodes[index + 1]?.name === 'TypeDef' ? nodes[index + 1] : undefined;
    const [equals, fallback] = nodes.slice(index + (type ? 2 : 1));
    return [
      {
        target: l.lower(child),
        fallback: equals?.name === 'AssignOp' ? l.lower(fallback) : undefined,
        isNumber: /^:\s*(?:int|float|bool)$/.test(l.sourceOf(type)),
      },
    ];
  });
  const name = node.name === 'FunctionDefinition' ? l.sourceOf(childNamed(node, 'VariableName')) : undefined;
  return l.function(node, name, parameters, last(node, l));
}

const last = (node: Syntax, l: Lowering): CodeNode => l.lower(node.children.at(-1));
const block = (node: Syntax, l: Lowering) => l.block(node.children, node);
const list = (node: Syntax, l: Lowering): CodeShape => ({ kind: 'list', entries: argumentsOf(node, l) });

const HANDLERS: Handlers = {
  ...COMMON,
  Script: block,
  Body: block,
  StatementGroup: block,
  ClassDefinition(node, l) {
    const hasParent = !/^(?:\(\s*(?:object)?\s*\))?$/.test(l.sourceOf(childNamed(node, 'ArgList')));
    return l.class(node, childNamed(node, 'VariableName'), hasParent);
  },
  DecoratedStatement: last,
  FunctionDefinition: functionOf,
  LambdaExpression: functionOf,
  String: string,
  FormatString: string,
  ContinuedString: (node, l) => ({ kind: 'concatenation', parts: l.all(node.children) }),
  Number: (node, l) => l.word(node, true),
  Boolean: (node, l) => l.word(node, true),
  None: () => ({ kind: 'nothing' }),
  RaiseStatement: () => ({ kind: 'throw' }),
  ImportStatement: () => ({ kind: 'other', parts: [] }),
  VariableName: (node, l) => ({ kind: 'variable', name: l.sourceOf(node).replace(/^(?:self|cls)$/, 'this') }),
  ArrayExpression: list,
  TupleExpression: list,
  ArrayComprehensionExpression: comprehension,
  ComprehensionExpression: comprehension,
  DictionaryExpression: ({ children }, l) => ({
    kind: 'list',
    entries: children.flatMap(({ name }, index) =>
      name === ':' ? [{ key: l.lower(children[index - 1]), value: l.lower(children[index + 1]) }] : [],
    ),
  }),
  PrintStatement: (node, l) => ({ kind: 'call', name: 'print', args: argumentsOf(node, l) }),
  ReturnStatement: (node, l) => ({
    kind: 'return',
    value: node.children.length > 1 ? targetOf(node.children, l) : undefined,
  }),
  YieldStatement: (node, l) => l.yield(node),
  AssignStatement(node, l) {
    const { children } = node;
    const [first, end] = [
      children.findIndex(({ name }) => name === 'AssignOp'),
      children.findLastIndex(({ name }) => name === 'AssignOp'),
    ];
    if (first < 0) return { kind: 'other', parts: [] };
    return {
      kind: 'assignment',
      target: targetOf(children.slice(0, first), l),
      value: targetOf(children.slice(end), l),
      how: 'local',
    };
  },
  UpdateStatement: (node, l) =>
    l.sourceOf(node.children[1]) === '+='
      ? { kind: 'assignment', target: l.lower(node.children[0]), value: last(node, l), how: 'append' }
      : becomesNumber(node, l),
  BinaryExpression(node, l) {
    const operator = l.sourceOf(node.children[1]);
    if (operator === '%')
      return { kind: 'call', name: '%', args: l.all(node.children).map((value) => ({ value })) };
    if (operator === 'is')
      return { kind: 'comparison', parts: l.all(node.children), isNegated: !!childNamed(node, 'not') };
    // A text that is multiplied is repeated.
    if (operator === '*' && childNamed(node, 'String')) return { kind: 'other', parts: [] };
    return l.binary(node, '+');
  },
  ConditionalExpression(node, l) {
    const [yes, test, no] = l.all(node.children);
    return yes && test ? { kind: 'if', test, yes, no } : { kind: 'unread' };
  },
  MemberExpression({ children: [object, key] }, l) {
    const value = l.lower(object);
    if (key?.name === 'PropertyName') return { kind: 'member', object: value, key: l.word(key) };
    if (key && childNamed(key, ':')) return { kind: 'call', name: 'slice', receiver: value, args: [] };
    return { kind: 'member', object: value, key: l.lower(key?.name === 'Subscript' ? key.children[0] : key) };
  },
  CallExpression({ children: [callee, args] }, l) {
    if (/^(?:sys\.)?exit$/.test(l.sourceOf(callee))) return { kind: 'exit', value: undefined };
    return l.call(l.lower(callee), args ? argumentsOf(args, l) : []);
  },
  ForStatement: (node, l) =>
    loopOf(
      node.children.slice(node.children.findIndex(({ name }) => name === 'for') + 1),
      l.lower(childNamed(node, 'Body')),
      l,
    ),
  WithStatement({ children }, l) {
    const parts = children.flatMap((child, index): CodeNode[] => {
      if (!isOperand(child) || children[index + 1]?.name === 'as') return [];
      if (children[index - 1]?.name !== 'as') return [l.lower(child)];
      return [
        l.at(child, {
          kind: 'assignment',
          target: l.lower(child),
          value: l.lower(children[index - 2]),
          how: 'local',
        }),
      ];
    });
    return { kind: 'block', parts };
  },
  TryStatement(node, l) {
    const bodiesAfter = (...keywords: string[]) =>
      groupsAfter(node.children, ({ name }) => keywords.includes(name)).flatMap(
        (group) => group.find(({ name }) => name === 'Body') ?? [],
      );
    return l.attempt(
      node,
      [l.block(bodiesAfter('try', 'else')), ...l.all(bodiesAfter('except'))],
      l.all(bodiesAfter('finally'))[0],
    );
  },
  MatchStatement(node, l) {
    const clauses = childNamed(node, 'MatchBody')?.children.filter(isOperand) ?? [];
    return l.switchOver(
      node.children[1],
      clauses.map(({ children }) => children.slice(-1)),
      false,
    );
  },
};

export const PYTHON: Language = {
  name: 'Python',
  lineComment: '#',
  parse: (text) => new Lowering(text, parser, HANDLERS).tree(),
};
