import { parser } from '@lezer/php';
import type { Span } from '../../../markup/tree';
import type { Argument, CodeNode, CodeShape, Parameter } from '../code-tree';
import { backslashed, verbatim } from '../literal';
import type { Language } from '../read-program';
import {
  becomesNumber,
  childNamed,
  COMMON,
  countingLoop,
  inside,
  isOperand,
  Lowering,
  type Handlers,
  type Syntax,
} from './lowering';

const SINGLE = { escapes: /\\[\\']/g, quoting: backslashed(/[\\']/g) };
const DOUBLE = {
  escapes: /\\(?:[nrtvf\\$"]|[0-7]{1,3}|x[\da-fA-F]{1,2}|u\{[\da-fA-F]+\})/g,
  quoting: backslashed(/[\\"$\r\n]/g),
};
const HEREDOC = {
  escapes: /\\(?:[nrtvf\\$]|[0-7]{1,3}|x[\da-f]{1,2}|u\{[\da-f]+\})/g,
  quoting: backslashed(/[\\$]/g),
};
const INLINE = { quoting: verbatim(/<\?(?!xml)/) };

/** A variable in a string. The first alternative takes the escapes, so that `\$a` is none. */
const VARIABLE =
  /\\[^]|\{(\$(?:[^{}]|\{[^{}]*\})*)\}|\$\{(\w+)\}|\$[a-z_]\w*(?:\??->[a-z_]\w*|\[[$\w-]+\])?/gi;

/** The grammar has a heredoc as one token, so the variables of every kind of string are found here. */
function variablesIn(body: Span, quote: string | undefined, l: Lowering) {
  return [...l.sourceOf(body).matchAll(VARIABLE)].flatMap(({ 0: found, 1: braced, 2: name, index }) => {
    if (found.startsWith('\\')) return [];
    const outer = { start: body.start + index, end: body.start + index + found.length };
    const value = braced === undefined ? simpleVariable(outer, name, l) : expressionAt(inside(outer, 1), l);
    return [{ ...outer, value: l.at(outer, { kind: 'embedded', value, embedding: { ...outer, quote } }) }];
  });
}

function simpleVariable(span: Span, braced: string | undefined, l: Lowering): CodeNode {
  const [, name = `$${braced ?? ''}`, lead = '', key] =
    /^(\$\w+)(?:(\W+?)([$\w-]+))?/.exec(l.sourceOf(span)) ?? [];
  const object = l.at(span, { kind: 'variable', name: name === '$this' ? 'this' : name });
  if (key === undefined) return object;
  const start = span.start + name.length + lead.length;
  const field = key.startsWith('$') ? undefined : l.word({ start, end: start + key.length });
  return l.at(span, { kind: 'member', object, key: field ?? l.lower(undefined) });
}

function expressionAt(span: Span, l: Lowering): CodeNode {
  const opening = '<?php ';
  const file = l.parse(`${opening}${l.sourceOf(span)};`, span.start - opening.length);
  return l.lower(childNamed(file, 'ExpressionStatement'));
}

/** Markup outside the code. PHP drops the line end that follows `?>`. */
function inlineText(node: Syntax, l: Lowering): CodeShape {
  const text = childNamed(node, 'Text');
  if (!text) return { kind: 'print', parts: [] };
  const lineEnd = childNamed(node, 'PhpClose') ? /^\r?\n/ : /^#!.*\n/;
  const body = inside(text, lineEnd.exec(l.sourceOf(text))?.[0].length ?? 0, 0);
  return { kind: 'print', parts: [l.at(body, l.string(node, body, INLINE))] };
}

/** The grammar takes `<?= … ?>` for a plain statement, and puts inline markup wherever it meets it. */
function statements(node: Syntax, l: Lowering): CodeShape {
  const parts = node.children.filter(isOperand).flatMap((child) => {
    const isEchoed =
      child.name === 'ExpressionStatement' &&
      /<\?=\s*$/.test(l.text.slice(Math.max(0, child.start - 40), child.start));
    if (!isEchoed) return [l.lower(child)];
    const [value, ...inline] = child.children;
    return [
      l.at(child, { kind: 'print', parts: child.hasError ? [l.lower(child)] : listed(value, l) }),
      ...l.all(inline),
    ];
  });
  return { kind: 'block', parts };
}

function listed(node: Syntax | undefined, l: Lowering): CodeNode[] {
  return node?.name === 'SequenceExpression'
    ? node.children.flatMap((child) => listed(child, l))
    : [l.lower(node)];
}

function entriesOf(node: Syntax | undefined, l: Lowering): Argument[] {
  return (
    ((node && childNamed(node, 'ValueList')) ?? node)?.children.filter(isOperand).map((entry) => {
      const [first, ...rest] = entry.children.filter(isOperand);
      if (entry.name === 'Pair') return { key: l.lower(first), value: l.lower(rest[0]) };
      if (entry.name === 'NamedArgument' && first) return { key: l.word(first), value: l.lower(rest[0]) };
      return entry.name.includes('Spread') || entry.name.includes('Variadic')
        ? { value: l.lower(first), isSpread: true }
        : { value: l.lower(entry) };
    }) ?? []
  );
}

function functionOf(node: Syntax, l: Lowering): CodeShape {
  const parameters = childNamed(node, 'ParamList')?.children.map((parameter): Parameter => ({
    target: l.lower(childNamed(parameter, 'VariableName')),
    fallback: childNamed(parameter, 'AssignOp') && l.lower(parameter.children.at(-1)),
    isNumber: /^\??(?:int|float|bool)\b/.test(l.sourceOf(parameter)),
  }));
  const name = childNamed(node, 'Name');
  const body = node.name === 'ArrowFunction' ? node.children.at(-1) : childNamed(node, 'Block');
  return l.function(node, name && l.sourceOf(name), parameters ?? [], l.lower(body));
}

function declarations(node: Syntax, l: Lowering): CodeShape {
  const parts = node.children.flatMap(({ name, children: [variable, , initial] }) => {
    if (name !== 'VariableDeclarator' || !variable) return [];
    const own = l.sourceOf(variable).replace('$', '');
    const isConstant = node.name === 'ConstDeclaration';
    const value = initial && l.lower(initial);
    return (isConstant ? [own, `this.${own}`] : [`this.${own}`]).map((path) =>
      l.field(variable, path, value, isConstant),
    );
  });
  return { kind: 'block', parts };
}

const body = (node: Syntax, l: Lowering) => l.lower(node.children.findLast(isOperand));
const list = (node: Syntax, l: Lowering): CodeShape => ({ kind: 'list', entries: entriesOf(node, l) });
const number = (node: Syntax, l: Lowering) => l.word(node, true);

const HANDLERS: Handlers = {
  ...COMMON,
  Template: statements,
  Block: statements,
  ColonBlock: statements,
  DeclarationList: statements,
  ClassDeclaration: (node, l) => l.class(node, childNamed(node, 'Name'), !!childNamed(node, 'BaseClause')),
  NamespaceDefinition: body,
  TextInterpolation: inlineText,
  ConstDeclaration: declarations,
  PropertyDeclaration: declarations,
  FunctionDefinition: functionOf,
  MethodDeclaration: functionOf,
  FunctionExpression: functionOf,
  ArrowFunction: functionOf,
  ArrayExpression: list,
  ListExpression: list,
  Integer: number,
  Float: number,
  Boolean: number,
  null: () => ({ kind: 'nothing' }),
  IncludeExpression: () => ({ kind: 'unread' }),
  ThrowExpression: () => ({ kind: 'throw' }),
  VariableName: (node, l) => ({ kind: 'variable', name: l.sourceOf(node).replace(/^\$this$/, 'this') }),
  QualifiedName: (node, l) => ({ kind: 'variable', name: l.sourceOf(node).replace(/.*\\/, '') }),
  Name(node, l) {
    const name = l.sourceOf(node);
    if (/^(?:exit|die)$/i.test(name)) return { kind: 'exit', value: undefined };
    if (name !== 'PHP_EOL') return { kind: 'variable', name: /^(?:self|static)$/.test(name) ? 'this' : name };
    return {
      kind: 'literal',
      literal: { kind: 'literal', text: '\n', offsets: [node.start, node.end], quoting: () => undefined },
    };
  },
  String(node, l) {
    const opening = /^b?["']/i.exec(l.sourceOf(node))?.[0] ?? '"';
    const content = inside(node, opening.length, 1);
    return opening.endsWith('"')
      ? l.string(node, content, DOUBLE, variablesIn(content, '"', l))
      : l.string(node, content, SINGLE);
  },
  HeredocString(node, l) {
    const source = l.sourceOf(node);
    const [closing = '', margin = ''] = /\r?\n([ \t]*)\w+$/.exec(source) ?? [];
    const content = inside(node, source.indexOf('\n') + 1, closing.length);
    const indent = margin.length;
    if (/^<<<\s*'/.test(source)) return l.string(node, content, { quoting: verbatim(), indent });
    return l.string(node, content, { ...HEREDOC, indent }, variablesIn(content, undefined, l));
  },
  EchoStatement(node, l) {
    const [value, ...inline] = node.children.filter(isOperand);
    return {
      kind: 'block',
      parts: [l.at(node, { kind: 'print', parts: listed(value, l) }), ...l.all(inline)],
    };
  },
  PrintIntrinsic: (node, l) => ({ kind: 'print', parts: l.all(node.children) }),
  BinaryExpression: (node, l) => l.binary(node, '.'),
  ConditionalExpression(node, l) {
    const parts = l.all(node.children);
    return parts.length === 2 ? { kind: 'fallback', parts } : l.conditional(parts);
  },
  CastExpression(node, l) {
    const value = body(node, l);
    return /^\(\s*(?:string|array|object)/.test(l.sourceOf(node))
      ? value
      : { kind: 'number', parts: [value] };
  },
  AssignmentExpression: (node, l) => ({
    kind: 'assignment',
    target: l.lower(node.children[0]),
    value: body(node, l),
    how: 'local',
  }),
  UpdateExpression(node, l) {
    const operator = l.sourceOf(node.children[1]);
    if (operator !== '.=' && operator !== '??=') return becomesNumber(node, l);
    const [target, value] = [l.lower(node.children[0]), body(node, l)];
    if (operator === '.=') return { kind: 'assignment', target, value, how: 'append' };
    return {
      kind: 'assignment',
      target,
      value: l.at(node, { kind: 'fallback', parts: [target, value] }),
      how: 'local',
    };
  },
  SubscriptExpression: ({ children: [object, key] }, l) => ({
    kind: 'member',
    object: l.lower(object),
    key: key && l.lower(key),
  }),
  MemberExpression: ({ children: [object, , key] }, l) => ({
    kind: 'member',
    object: l.lower(object),
    key: key?.name === 'Name' ? l.word(key) : l.lower(key),
  }),
  ScopedExpression: ({ children: [object, , key] }, l) => ({
    kind: 'member',
    object: l.lower(object),
    key: key && l.word(inside(key, Number(l.text[key.start] === '$'), 0)),
  }),
  NewExpression: (node, l) => l.call(l.lower(node.children[1]), entriesOf(childNamed(node, 'ArgList'), l)),
  CallExpression(node, l) {
    const [callee, args] = [l.lower(node.children[0]), entriesOf(childNamed(node, 'ArgList'), l)];
    const value = args[0]?.value;
    if (callee.kind === 'exit') return { kind: 'exit', value };
    return callee.kind === 'variable' && callee.name === 'empty' && value
      ? { kind: 'not', value }
      : l.call(callee, args);
  },
  ForStatement: (node, l) => countingLoop(childNamed(node, 'ForSpec'), body(node, l), l),
  ForeachStatement(node, l) {
    const [over, target] = childNamed(node, 'ForSpec')?.children.filter(isOperand) ?? [];
    const [key, item] = target?.name === 'Pair' ? target.children.filter(isOperand) : [undefined, target];
    return {
      kind: 'loop',
      over: l.lower(over),
      key: key && l.lower(key),
      item: l.lower(item),
      body: body(node, l),
    };
  },
  SwitchStatement(node, l) {
    const cases = childNamed(node, /Block$/)?.children.filter(({ name }) => name.endsWith('Statement')) ?? [];
    const bodies = cases.map((one) => ({
      ...one,
      name: 'Block',
      children: one.children.slice(one.name === 'CaseStatement' ? 2 : 1),
    }));
    const hasDefault = cases.some(({ name }) => name === 'DefaultStatement');
    return l.switchOver(
      node.children[1],
      bodies.filter(({ children }) => children.some(isOperand)).map((one) => [one]),
      hasDefault,
    );
  },
  MatchExpression: (node, l) => ({
    kind: 'cases',
    subject: l.lower(node.children[1]),
    cases: childNamed(node, 'MatchBlock')?.children.map((arm) => body(arm, l)) ?? [],
  }),
  TryStatement(node, l) {
    const blocks = l.all(node.children.filter(({ name }) => name === 'Block'));
    return l.attempt(node, blocks, childNamed(node, 'finally') && blocks.pop());
  },
};

export const PHP: Language = {
  name: 'PHP',
  lineComment: '//',
  // The grammar takes an XML declaration for the start of code, as PHP does only with short tags switched on.
  parse: (text) => new Lowering(text, parser, HANDLERS).tree(text.replace(/<\?xml/g, '< xml')),
};
