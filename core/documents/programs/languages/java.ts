import { parser } from '@lezer/java';
import type { Argument, CodeNode, CodeShape, Parameter } from '../code-tree';
import { backslashed, C_ESCAPES, NO_QUOTING } from '../literal';
import type { Language } from '../read-program';
import {
  assignment,
  becomesNumber,
  childNamed,
  COMMON,
  countingLoop,
  groupsAfter,
  inside,
  Lowering,
  type Handlers,
  type Syntax,
} from './lowering';

const NUMBER_TYPE =
  /^(?:final\s+)?(?:int|long|short|double|float|boolean|Integer|Long|Double|BigDecimal|Local(?:Date|Time)\w*)\s/;

const last = (node: Syntax, l: Lowering): CodeNode => l.lower(node.children.at(-1));
const block = (node: Syntax, l: Lowering) => l.block(node.children, node);
const variable = (node: Syntax, l: Lowering): CodeShape => ({ kind: 'variable', name: l.sourceOf(node) });
const number = (node: Syntax, l: Lowering) => l.word(node, true);

function argumentsOf(node: Syntax | undefined, l: Lowering): Argument[] {
  return l.all(node?.children ?? []).map((value) => ({ value }));
}

function functionOf(node: Syntax, l: Lowering): CodeShape {
  const list = childNamed(node, /Parameters$/);
  const parameters = (list?.children ?? node.children.slice(0, 1)).map((parameter): Parameter => ({
    target: l.lower(childNamed(parameter, 'Definition') ?? parameter),
    isNumber: NUMBER_TYPE.test(l.sourceOf(parameter).replace(/^(?:@\w+(?:\([^)]*\))?\s*)+/, '')),
  }));
  const name = node.name === 'LambdaExpression' ? undefined : l.sourceOf(childNamed(node, 'Definition'));
  const body = last(node, l);
  // Spring fills the parameters that have these annotations from the request.
  const requested = (list?.children ?? []).flatMap((parameter, index) => {
    const { target, isNumber } = parameters[index] ?? {};
    if (!target || isNumber || !/@(?:RequestParam|PathVariable|QueryParam)/.test(l.sourceOf(parameter)))
      return [];
    const value = l.at(target, { kind: 'call', name: 'getParameter', args: [] });
    return [l.at(target, { kind: 'assignment', target, value, how: 'local' })];
  });
  return l.function(
    node,
    name,
    parameters,
    requested.length > 0 ? l.at(body, { kind: 'block', parts: [...requested, body] }) : body,
  );
}

function declarations(node: Syntax, l: Lowering): CodeShape {
  const isNumber = NUMBER_TYPE.test(l.sourceOf(node));
  const parts = (node.name === 'Resource' ? [node] : node.children).flatMap((declarator) => {
    const name = childNamed(declarator, 'Definition');
    if (!name) return [];
    const initial = childNamed(declarator, 'AssignOp')
      ? last(declarator, l)
      : l.at(name, { kind: 'nothing' });
    const value =
      isNumber && initial.kind !== 'literal' ? l.at(initial, { kind: 'number', parts: [initial] }) : initial;
    if (node.name !== 'FieldDeclaration')
      return [l.at(node, { kind: 'assignment', target: l.lower(name), value, how: 'local' })];
    const isFinal = /\bfinal\b/.test(l.sourceOf(childNamed(node, 'Modifiers')));
    return [l.field(name, l.sourceOf(name), initial.kind === 'nothing' ? undefined : value, isFinal)];
  });
  return { kind: 'block', parts };
}

export const JAVA_HANDLERS: Handlers = {
  ...COMMON,
  Program: block,
  ClassBody: block,
  ConstructorBody: block,
  ClassDeclaration: (node, l) =>
    l.class(node, childNamed(node, 'Definition'), !!childNamed(node, 'Superclass')),
  MethodDeclaration: functionOf,
  ConstructorDeclaration: functionOf,
  LambdaExpression: functionOf,
  FieldDeclaration: declarations,
  LocalVariableDeclaration: declarations,
  Resource: declarations,
  Identifier: variable,
  Definition: variable,
  this: variable,
  null: () => ({ kind: 'nothing' }),
  IntegerLiteral: number,
  FloatingPointLiteral: number,
  BooleanLiteral: number,
  UpdateExpression: becomesNumber,
  TryWithResourcesStatement: (node, l) => l.lower({ ...node, name: 'TryStatement' }),
  ArrayInitializer: (node, l) => ({ kind: 'list', entries: argumentsOf(node, l) }),
  ArrayCreationExpression: last,
  StringLiteral: (node, l) =>
    l.string(node, inside(node, 1), { escapes: C_ESCAPES, quoting: backslashed(/[\\"\r\n]/g) }),
  CharacterLiteral: (node, l) => l.string(node, inside(node, 1), { escapes: C_ESCAPES, quoting: NO_QUOTING }),
  TextBlock(node, l) {
    const source = l.sourceOf(node);
    const margins = (source.match(/\n[ \t]*(?=\S)/g) ?? []).map(({ length }) => length - 1);
    const syntax = {
      escapes: C_ESCAPES,
      quoting: backslashed(/\\|"(?="|$)/g),
      indent: Math.min(...margins, 200),
    };
    return l.string(node, inside(node, source.indexOf('\n') + 1, '"""'.length), syntax);
  },
  BinaryExpression: (node, l) => l.binary(node, '+'),
  TernaryExpression: (node, l) => l.conditional(l.all(node.children)),
  CastExpression: (node, l) =>
    childNamed(node, 'PrimitiveType') ? { kind: 'number', parts: [last(node, l)] } : last(node, l),
  AssignmentExpression: assignment,
  FieldAccess: (node, l) => ({
    kind: 'member',
    object: l.lower(node.children[0]),
    key: l.word(node.children.at(-1) ?? node),
  }),
  ArrayAccess: (node, l) => ({ kind: 'member', object: l.lower(node.children[0]), key: last(node, l) }),
  MethodReference: (node, l) => ({ kind: 'variable', name: l.sourceOf(node).replace(/.*::/s, '') }),
  MethodInvocation(node, l) {
    const [first] = node.children;
    const [name, args] = [
      l.sourceOf(childNamed(node, 'MethodName')),
      argumentsOf(childNamed(node, 'ArgumentList'), l),
    ];
    const receiver = first?.name === 'MethodName' ? undefined : l.lower(first);
    if (name === 'equals' && receiver && args[0])
      return { kind: 'comparison', parts: [receiver, args[0].value], isNegated: false };
    return { kind: 'call', name, receiver, args };
  },
  ObjectCreationExpression(node, l) {
    const name = /new\s+(?:[a-z.]+\.)?(\w+)/.exec(l.sourceOf(node))?.[1] ?? '';
    return { kind: 'call', name, args: argumentsOf(childNamed(node, 'ArgumentList'), l) };
  },
  ForStatement: (node, l) => countingLoop(childNamed(node, 'ForSpec'), last(node, l), l),
  EnhancedForStatement(node, l) {
    const spec = childNamed(node, 'ForSpec') ?? node;
    return {
      kind: 'loop',
      item: l.lower(childNamed(spec, 'Definition')),
      over: last(spec, l),
      body: last(node, l),
    };
  },
  SwitchStatement(node, l) {
    const { children } = childNamed(node, 'SwitchBlock') ?? node;
    const cases = groupsAfter(children, ({ name }) => name === 'SwitchLabel');
    return l.switchOver(
      node.children[1],
      cases,
      children.some((child) => l.sourceOf(child) === 'default'),
    );
  },
};

export const JAVA: Language = {
  name: 'Java',
  lineComment: '//',
  parse: (text) => new Lowering(text, parser, JAVA_HANDLERS).tree(),
};
