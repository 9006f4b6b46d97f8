import type { Parser } from '@lezer/common';
import { parser } from '@lezer/javascript';
import type { Argument, CodeNode, CodeShape, Parameter } from '../code-tree';
import { backslashed, C_ESCAPES } from '../literal';
import type { Language } from '../read-program';
import {
  assignment,
  becomesNumber,
  childNamed,
  COMMON,
  countingLoop,
  groupsAfter,
  inside,
  isOperand,
  Lowering,
  type Handlers,
  type Syntax,
} from './lowering';

const QUOTINGS = {
  '"': backslashed(/[\\"\r\n]/g),
  "'": backslashed(/[\\'\r\n]/g),
  '`': backslashed(/[\\`]|\$(?=\{)/g),
};
const NAMES_OR_PATTERNS = /^(?:VariableDefinition|ObjectPattern|ArrayPattern)$/;

function entriesOf({ children }: Syntax, l: Lowering): Argument[] {
  return children.flatMap((child, index) =>
    child.name === 'Spread'
      ? []
      : [{ value: l.lower(child), isSpread: children[index - 1]?.name === 'Spread' }],
  );
}

/** Each name or pattern, with the type and the value that follow it. */
function declaredIn({ children }: Syntax, l: Lowering): Parameter[] {
  const starts = children.flatMap(({ name }, index) => (NAMES_OR_PATTERNS.test(name) ? [index] : []));
  return starts.map((start, index) => {
    const [target, ...rest] = children.slice(start, starts[index + 1]);
    const equals = rest.findIndex(({ name }) => name === 'Equals');
    return {
      target: l.lower(target),
      fallback: equals < 0 ? undefined : l.lower(rest[equals + 1]),
      isNumber: rest.some(
        (type) => type.name === 'TypeAnnotation' && /^:\s*(?:number|boolean)$/.test(l.sourceOf(type)),
      ),
    };
  });
}

function functionOf(node: Syntax, l: Lowering): CodeShape {
  const [list, name] = [
    childNamed(node, 'ParamList'),
    childNamed(node, /^(?:Variable|(?:Private)?Property)Definition$/),
  ];
  // A function that is assigned to a constant goes by that name.
  const assigned = /(\w+)\s*=\s*$/.exec(l.text.slice(Math.max(0, node.start - 60), node.start))?.[1];
  return l.function(
    node,
    name ? l.sourceOf(name) : assigned,
    list ? declaredIn(list, l) : [],
    l.lower(node.children.at(-1)),
  );
}

function property(node: Syntax, l: Lowering): Argument {
  const [name = node] = node.children;
  if (name.name === 'Spread') return { value: l.lower(node.children[1]), isSpread: true };
  const key = name.name === 'String' ? l.lower(name) : l.word(name);
  if (childNamed(node, 'ParamList')) return { key, value: l.at(node, functionOf(node, l)) };
  const value = node.children[1]?.name === ':' ? node.children[2] : undefined;
  return { key, value: value ? l.lower(value) : l.at(name, variable(name, l)) };
}

function template(node: Syntax, l: Lowering): CodeShape {
  const inserts = node.children
    .filter(({ name }) => name === 'Interpolation')
    .map((part) => ({ ...part, value: l.lower(part.children[1]) }));
  return l.string(node, inside(node, 1), { escapes: C_ESCAPES, quoting: QUOTINGS['`'] }, inserts);
}

const variable = (node: Syntax, l: Lowering): CodeShape =>
  l.sourceOf(node) === 'undefined' ? { kind: 'nothing' } : { kind: 'variable', name: l.sourceOf(node) };
const last = (node: Syntax, l: Lowering): CodeNode => l.lower(node.children.at(-1));
const record = (node: Syntax, l: Lowering): CodeShape => ({
  kind: 'list',
  entries: node.children.map((child) => property(child, l)),
});
const list = (node: Syntax, l: Lowering): CodeShape => ({ kind: 'list', entries: entriesOf(node, l) });
const block = (node: Syntax, l: Lowering) => l.block(node.children, node);

function call(node: Syntax, l: Lowering): CodeShape {
  const [callee, args] = [node.children.find(isOperand), childNamed(node, 'ArgList')];
  if (l.sourceOf(callee) === 'process.exit') return { kind: 'exit', value: undefined };
  return l.call(l.lower(callee), args ? entriesOf(args, l) : []);
}

const HANDLERS: Handlers = {
  ...COMMON,
  Script: block,
  ClassBody: block,
  ClassDeclaration: (node, l) =>
    l.class(node, childNamed(node, 'VariableDefinition'), !!childNamed(node, 'extends')),
  FunctionDeclaration: functionOf,
  FunctionExpression: functionOf,
  ArrowFunction: functionOf,
  MethodDeclaration: functionOf,
  VariableName: variable,
  VariableDefinition: variable,
  this: variable,
  null: () => ({ kind: 'nothing' }),
  Number: (node, l) => l.word(node, true),
  BooleanLiteral: (node, l) => l.word(node, true),
  RegExp: (node, l) => l.word(node),
  ArrayExpression: list,
  ArrayPattern: list,
  ObjectExpression: record,
  ObjectPattern: record,
  CallExpression: call,
  NewExpression: call,
  TemplateString: template,
  String: (node, l) =>
    l.string(node, inside(node, 1), {
      escapes: C_ESCAPES,
      quoting: QUOTINGS[l.text[node.start] === '"' ? '"' : "'"],
    }),
  /** A tag such as `html` escapes what is inserted, unless that is markup which it has made itself. */
  TaggedTemplateExpression(node, l) {
    const text = last(node, l);
    if (!/^(?:x?html|xml)$/.test(l.sourceOf(node.children[0]))) return { kind: 'other', parts: [text] };
    if (text.kind !== 'concatenation') return text;
    const hidden = (value: CodeNode) => l.at(value, { kind: 'call', name: 'insert', args: [{ value }] });
    return {
      kind: 'concatenation',
      parts: text.parts.map((part, index) => (index % 2 === 0 ? part : hidden(part))),
    };
  },
  ExportDeclaration(node, l) {
    const value = last(node, l);
    return childNamed(node, 'default') ? { kind: 'call', name: 'export', args: [{ value }] } : value;
  },
  VariableDeclaration: (node, l) => ({
    kind: 'block',
    parts: declaredIn(node, l).map(({ target, fallback }) =>
      l.at(node, {
        kind: 'assignment',
        target,
        value: fallback ?? l.at(node, { kind: 'nothing' }),
        how: 'local',
      }),
    ),
  }),
  PropertyDeclaration: (node, l) =>
    l.field(
      node,
      `this.${l.sourceOf(childNamed(node, /PropertyDefinition$/))}`,
      childNamed(node, 'Equals') && last(node, l),
    ),
  AssignmentExpression: assignment,
  PostfixExpression: (node, l) =>
    l.sourceOf(node).endsWith('!') ? l.lower(node.children[0]) : becomesNumber(node, l),
  BinaryExpression: (node, l) =>
    /^(?:as|satisfies)$/.test(l.sourceOf(node.children[1])) ? l.lower(node.children[0]) : l.binary(node, '+'),
  ConditionalExpression: (node, l) => l.conditional(l.all(node.children)),
  MemberExpression({ children }, l) {
    const key = children.at(-1);
    return {
      kind: 'member',
      object: l.lower(children[0]),
      key: key?.name.endsWith('PropertyName') ? l.word(key) : l.lower(key),
    };
  },
  ForStatement(node, l) {
    const each = childNamed(node, /^For(?:Of|In)Spec$/);
    if (!each) return countingLoop(childNamed(node, 'ForSpec'), last(node, l), l);
    const [target, over] = l.all(each.children);
    return {
      kind: 'loop',
      over: over ?? l.lower(undefined),
      [each.name === 'ForOfSpec' ? 'item' : 'key']: target,
      body: last(node, l),
    };
  },
  SwitchStatement(node, l) {
    const { children } = childNamed(node, 'SwitchBody') ?? node;
    const cases = groupsAfter(children, ({ name }) => name.endsWith('Label'));
    return l.switchOver(
      node.children[1],
      cases,
      children.some(({ name }) => name === 'DefaultLabel'),
    );
  },
};

const parsersByDialect = new Map<string, Parser>();

export function javaScript(hasTypes: boolean, hasJsx: boolean): Language {
  const dialect = [hasTypes && 'ts', hasJsx && 'jsx'].filter(Boolean).join(' ');
  const configured = parsersByDialect.get(dialect) ?? parser.configure({ dialect });
  parsersByDialect.set(dialect, configured);
  return {
    name: 'JavaScript',
    lineComment: '//',
    parse: (text) => new Lowering(text, configured, HANDLERS).tree(),
  };
}
