import { libraryCall, type Call } from './calls';
import { pathOf, type CallNode, type CodeNode, type FunctionNode } from './code-tree';
import type { Interpreter } from './interpreter';
import { knownItemsOf, listOf } from './lists';
import { unknownValue } from './operators';
import { GLOBAL_SCOPE, YIELDED, type Scope } from './state';
import { hole, leavesOf, NOTHING, type DataSource, type Value } from './values';
import { ESCAPES, ESCAPES_MARKUP, IGNORES_CONTENT, namesModule, VALIDATES } from './vocabulary';

const DEEPEST_CALL = 6;

/** Follows the calls of a program into its own functions, so that a helper is checked with its real arguments. */
export class Functions {
  private readonly byName = new Map<string, FunctionNode[]>();
  private readonly called = new Set<FunctionNode>();
  private readonly stack: FunctionNode[] = [];
  private classNames: ReadonlySet<string> | undefined;
  private scopes = 0;

  constructor(
    private readonly nodes: readonly FunctionNode[],
    private readonly run: Interpreter,
  ) {
    for (const node of nodes) {
      if (node.name) this.byName.set(node.name, [...(this.byName.get(node.name) ?? []), node]);
    }
  }

  has(name: string): boolean {
    return this.byName.has(name);
  }

  /** The one function of that name. The number of arguments tells overloads apart. */
  named(name: string, argumentCount?: number): Value | undefined {
    const all = this.byName.get(name) ?? [];
    const [node, other] =
      all.length > 1 ? all.filter(({ parameters }) => parameters.length === argumentCount) : all;
    return node && !other ? { kind: 'function', node, scope: this.run.memory.scope } : undefined;
  }

  /** Those that nothing else in the file calls come first, because they may call the others, as do outer functions. */
  *uncalled(): Generator<Value> {
    const waiting = this.nodes.filter((node) => !this.called.has(node)).sort((a, b) => a.start - b.start);
    const mentions = new Map(waiting.map(({ name }) => [name, new Array<number>()]));
    for (const { 1: name, index } of waiting.length > 0 ? this.run.text.matchAll(/\b(\w+)\(/g) : [])
      mentions.get(name)?.push(index);
    const [first, later] = [new Array<FunctionNode>(), new Array<FunctionNode>()];
    for (const node of waiting) {
      const isCalled = mentions.get(node.name)?.some((at) => at < node.start || at >= node.end);
      (isCalled === true || node.start < (later.at(-1)?.end ?? 0) ? later : first).push(node);
    }
    for (const node of [...first, ...later]) {
      if (!this.called.has(node)) yield { kind: 'function', node, scope: GLOBAL_SCOPE };
    }
  }

  call(node: CallNode): Value {
    const call = this.prepare(node);
    if (VALIDATES.test(node.name)) this.trust([node.receiver, ...node.args.map(({ value }) => value)]);
    const result = this.run.objects.call(call) ?? this.callOwn(call);
    const [text] = call.args;
    // A label or an action that needs no escaping can still be checked.
    if (ESCAPES_MARKUP.test(node.name) && text?.kind === 'literal' && !/[&<>"']/.test(text.text)) return text;
    if (!result) return libraryCall(call, this.run);
    // We cannot follow every way of escaping, such as a loop over the characters.
    const isEscaped = ESCAPES.test(node.name) && !leavesOf(result).some(isOwnOutput);
    return isEscaped ? hole(node, 'safe') : result;
  }

  /** For a function that is handed to code which may call it any number of times. */
  callBack(callback: Value, source: DataSource | undefined): void {
    if (callback.kind !== 'function') return;
    const args = source ? callback.node.parameters.map(({ target }) => hole(target, 'data', source)) : [];
    this.run.memory.emit(
      this.run.flow.repeat(() => this.invoke(callback, args)),
      'handed',
    );
  }

  invoke(callee: Value, args: readonly Value[], call?: Call, self?: Value): Value {
    const { memory, flow, isWeary } = this.run;
    if (callee.kind !== 'function') return NOTHING;
    const { node } = callee;
    if (this.stack.length >= DEEPEST_CALL || this.stack.includes(node) || (isWeary && this.called.has(node)))
      return memory.writeUnknown(node);
    const caller = memory.scope;
    const scope: Scope = { prefix: `${++this.scopes}:`, outer: callee.scope };
    this.called.add(node);
    this.stack.push(node);
    memory.scope = scope;
    if (self) memory.set('this', self, scope);
    if (node.isGenerator) memory.set(YIELDED, listOf([]), scope);
    this.bind(node, args, call);
    const returned = flow.upToReturn(() => this.run.evaluate(node.body));
    const result = node.isGenerator ? (memory.use(YIELDED) ?? NOTHING) : returned;
    memory.scope = caller;
    this.stack.pop();
    for (const [index, { target }] of node.parameters.entries()) {
      const [parameter, name] = [pathOf(target), pathOf(call?.node.args[index]?.value)];
      if (parameter !== undefined && name !== undefined) memory.writeBack(parameter, scope, name);
    }
    memory.close(scope);
    return result;
  }

  private bind({ parameters }: FunctionNode, args: readonly Value[], call: Call | undefined): void {
    const { run } = this;
    for (const [index, { target, fallback, isNumber }] of parameters.entries()) {
      const name = pathOf(target) ?? '';
      const given =
        call?.named.get(name.replace('$', '')) ?? args[index] ?? (call && fallback && run.evaluate(fallback));
      const value = given ?? unknownValue(name, target);
      run.assign(target, isNumber && value.kind === 'hole' ? hole(target, 'safe') : value, 'local');
      // A parameter that the function ignores has not been kept for anything.
      run.memory.use(name);
    }
  }

  private prepare(node: CallNode): Call {
    const { run } = this;
    const receiverPath = pathOf(node.receiver);
    const known = receiverPath === undefined ? undefined : run.memory.get(receiverPath);
    const isModule = receiverPath !== undefined && !known && namesModule(receiverPath);
    const receiver =
      (IGNORES_CONTENT.test(node.name) ? known : undefined) ??
      (node.receiver && !isModule ? run.evaluate(node.receiver) : undefined);
    const [args, named] = [new Array<Value>(), new Map<string, Value>()];
    for (const { key, value, isSpread } of node.args) {
      const result = run.evaluate(value);
      if (key?.kind === 'literal') named.set(key.literal.text, result);
      else if (isSpread) args.push(...(knownItemsOf(result)?.map((item) => item.value) ?? [result]));
      else args.push(result);
    }
    return { node, name: node.name, receiver, receiverPath, args, named };
  }

  private callOwn(call: Call): Value | undefined {
    const callee = this.calleeOf(call);
    return callee && this.invoke(callee, call.args, call);
  }

  private calleeOf({ node, name, receiverPath, args }: Call): Value | undefined {
    const variable = node.receiver ? undefined : this.run.memory.get(name);
    if (variable?.kind === 'function') return variable;
    if (!this.has(name)) return undefined;
    this.classNames ??= new Set(this.run.text.match(/(?<=\bclass )\w+/g));
    const isOwn = !node.receiver || receiverPath === 'this' || this.classNames.has(receiverPath ?? '');
    return isOwn ? this.named(name, args.length) : undefined;
  }

  /** Data that the program tests for its form is taken to be harmless from then on. */
  private trust(nodes: readonly (CodeNode | undefined)[]): void {
    for (const node of nodes) {
      const path = pathOf(node);
      if (!node || path === undefined) continue;
      const isData = leavesOf(this.run.evaluate(node)).some(
        (leaf) => leaf.kind === 'hole' && leaf.holds === 'data',
      );
      if (isData) this.run.memory.set(path, hole(node, 'safe'));
    }
  }
}

/** Markup, or entities that XML lacks, neither of which a function that escapes for XML would give. */
function isOwnOutput(leaf: Value): boolean {
  return leaf.kind === 'literal'
    ? /<[a-z]/i.test(leaf.text)
    : leaf.kind === 'hole' && leaf.holds === 'entities';
}
