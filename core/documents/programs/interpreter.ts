import type { Span } from '../../markup/tree';
import { pathOf, type CodeNode, type CodeTree, type NodeOf } from './code-tree';
import { ControlFlow } from './control-flow';
import { Functions } from './functions';
import { itemOf, joined, knownItemsOf, listOf, memberOf } from './lists';
import { Memory, type Emission } from './memory';
import { Objects } from './objects';
import { placed, stored, sum, truthOf, unknownValue, withFallbacks } from './operators';
import { GLOBAL_SCOPE, STDOUT, YIELDED } from './state';
import { ABSENT, constantOf, hole, instanceOf, isList, NOTHING, textOf, type Value } from './values';
import { PRINTS_NOTHING, sourceOfVariable } from './vocabulary';

const MOST_UNROLLED = 24;
/** Past this much work no loop is unrolled and no function is followed twice, so the rest takes little time. */
const MOST_STEPS = 100_000;

/** Runs a program on all of its paths at once, with holes for what only a real run could know. */
export class Interpreter {
  readonly memory = new Memory();
  readonly flow = new ControlFlow(this.memory);
  readonly functions: Functions;
  readonly objects: Objects;
  private steps = 0;

  constructor(
    private readonly tree: CodeTree,
    readonly text: string,
    readonly language: string,
  ) {
    this.functions = new Functions(tree.functions, this);
    this.objects = new Objects(tree.classes, this);
  }

  get isWeary(): boolean {
    return this.steps > MOST_STEPS;
  }

  /** Runs the script, and then each function that it has not called. */
  run(): Emission[] {
    const { memory } = this;
    let globals = new Map<string, Value>();
    this.flow.upToReturn(() => {
      // What the script has defined stays defined for its functions, even if it ends with an exit.
      for (const part of this.tree.root.kind === 'block' ? this.tree.root.parts : [this.tree.root]) {
        globals = memory.state ?? globals;
        this.execute(part);
      }
      return NOTHING;
    });
    globals = memory.state ?? globals;
    memory.flush(memory.state);
    for (const callee of this.functions.uncalled()) {
      memory.startAnew(globals);
      memory.emit(this.functions.invoke(callee, []), 'handed');
      memory.flush(memory.state, globals);
    }
    memory.startAnew(globals);
    memory.close(GLOBAL_SCOPE);
    return memory.emissions;
  }

  sourceOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** Runs `body` for each item of a list, and gives the list of its results. */
  mapEach(list: Value, place: Span, body: (item: Value, key: Value) => Value): Value {
    const { flow } = this;
    const items = this.isWeary ? undefined : knownItemsOf(list);
    if (items?.length && items.length <= MOST_UNROLLED) {
      const index = hole(place, 'safe');
      return listOf(items.map(({ value, key }) => itemOf(flow.upToBreak(() => body(value, key ?? index)))));
    }
    const turn = () => body(memberOf(list, undefined, place), hole(place, 'result'));
    return listOf([{ kind: 'repeat', body: itemOf(flow.repeat(() => flow.upToBreak(turn))) }]);
  }

  evaluate(node: CodeNode | undefined): Value {
    const { memory, flow } = this;
    if (!node || !memory.state) return NOTHING;
    this.steps++;
    switch (node.kind) {
      case 'literal':
        return node.literal;
      case 'nothing':
        return ABSENT;
      case 'variable':
      case 'member':
        return placed(this.lookUp(node), node);
      case 'embedded': {
        const { start, end } = node.value;
        return placed(this.evaluate(node.value), { start, end, embedding: node.embedding });
      }
      case 'concatenation':
        return textOf(...this.all(node.parts));
      case 'sum':
        return sum(this.all(node.parts), node);
      case 'list':
        return listOf(
          node.entries.map(({ key, value, isSpread }) =>
            isSpread ? this.evaluate(value) : itemOf(this.evaluate(value), key && this.evaluate(key)),
          ),
        );
      case 'fallback':
        return withFallbacks(this.all(node.parts));
      case 'not':
      case 'comparison':
      case 'number':
      case 'other':
        this.all(node.kind === 'not' ? [node.value] : node.parts);
        return hole(node, node.kind === 'other' ? 'result' : 'safe');
      case 'unread':
        this.objects.forgetFields(node);
        return memory.writeUnknown(node);
      case 'assignment':
        if (node.how === 'blank') return NOTHING;
        return this.assign(node.target, stored(this.evaluate(node.value)), node.how);
      case 'print':
        for (const part of node.parts) memory.append(STDOUT, this.objects.asText(this.evaluate(part)));
        return NOTHING;
      case 'yield':
        return this.yield(node);
      case 'block':
        for (const part of node.parts) this.execute(part);
        return NOTHING;
      case 'if':
        return this.decide(node);
      case 'cases':
        this.evaluate(node.subject);
        return flow.branch(
          node.cases.map(
            (body) => () => (node.subject ? flow.upToBreak(() => this.evaluate(body)) : this.evaluate(body)),
          ),
          node.subject && this.sourceOf(node.subject),
        );
      case 'loop':
        return this.mapEach(this.evaluate(node.over), node.over, (item, key) => {
          if (node.key) this.assign(node.key, key, 'local');
          if (node.item) this.assign(node.item, item, 'local');
          return this.execute(node.body);
        });
      case 'function':
        return { kind: 'function', node, scope: memory.scope };
      case 'call':
        return placed(this.functions.call(node), node);
      default:
        this.jump(node);
        return NOTHING;
    }
  }

  assign(target: CodeNode, value: Value, how: NodeOf<'assignment'>['how']): Value {
    const { memory } = this;
    const path = pathOf(target);
    const owner = target.kind === 'member' && how !== 'append' ? pathOf(target.object) : undefined;
    const list = owner === undefined ? undefined : memory.get(owner);
    if (target.kind === 'list') {
      for (const [index, { key, value: part }] of target.entries.entries())
        this.assign(part, memberOf(value, constantOf(key && this.evaluate(key)) ?? String(index), part), how);
    } else if (target.kind === 'member' && owner !== undefined && (!target.key || (list && isList(list)))) {
      memory.append(owner, listOf([itemOf(value, target.key && this.evaluate(target.key))]));
    } else if (path === undefined) memory.emit(value, 'kept');
    else if (how === 'append') memory.set(path, this.appended(target, memory.get(path), value));
    else memory.set(path, value, how === 'local' && target.kind === 'variable' ? memory.scope : undefined);
    return value;
  }

  /** Another file may have begun a text that is appended to. */
  private appended(target: CodeNode, before: Value | undefined, value: Value): Value {
    const start = before ?? (target.kind === 'member' ? this.evaluate(target) : undefined);
    const parts = [!start || (start.kind === 'hole' && !before) ? hole(target, 'markup') : start, value];
    return this.language === 'PHP' ? textOf(...parts) : sum(parts, target);
  }

  private all(nodes: readonly CodeNode[]): Value[] {
    return nodes.map((node) => this.evaluate(node));
  }

  /** A function of another file may print a part of the page: any in PHP, and elsewhere one whose name says so. */
  private execute(node: CodeNode): Value {
    const result = this.evaluate(node);
    if (node.kind !== 'call' || result.kind !== 'hole' || this.functions.has(node.name)) return result;
    const isOpaque = this.language === 'PHP' && result.holds === 'result';
    if ((result.holds === 'markup' || isOpaque) && !PRINTS_NOTHING.test(node.name))
      this.memory.writeUnknown(node, STDOUT);
    return result;
  }

  private yield(node: NodeOf<'yield'>): Value {
    const value = this.evaluate(node.value);
    const item = { ...itemOf(node.isSpread ? joined(value, NOTHING, node) : value), isYielded: true };
    this.memory.append(YIELDED, listOf([item]));
    return hole(node, 'result');
  }

  private jump(node: NodeOf<'return' | 'exit' | 'break' | 'throw'>): void {
    const value = 'value' in node ? this.evaluate(node.value) : NOTHING;
    if (node.kind === 'exit' && !(value.kind === 'literal' && value.isNumber))
      this.memory.append(STDOUT, value);
    // Whatever catches an error may finish the page.
    if (node.kind === 'throw') this.memory.writeUnknown(node);
    this.flow.jump(node.kind === 'throw' ? 'exit' : node.kind, value);
  }

  private decide({ test, yes, no }: NodeOf<'if'>): Value {
    const [ifSo, ifNot] = [() => this.execute(yes), () => (no ? this.execute(no) : NOTHING)];
    const truth = truthOf(test, (node) => this.evaluate(node));
    if (truth === undefined) return this.flow.branch([ifSo, ifNot], this.sourceOf(test));
    return truth ? ifSo() : ifNot();
  }

  private lookUp(node: NodeOf<'variable' | 'member'>): Value {
    const path = pathOf(node);
    const known = path === undefined ? undefined : this.memory.use(path);
    if (known) return known;
    const source = path === undefined ? undefined : sourceOfVariable(path);
    if (source) return hole(node, 'data', source);
    if (node.kind === 'variable') return this.functions.named(node.name) ?? unknownValue(node.name, node);
    const object = this.evaluate(node.object);
    // It may be a getter, or a method that is called later.
    if (instanceOf(object)) this.objects.handOver(object, node);
    return memberOf(object, node.key && constantOf(this.evaluate(node.key)), node);
  }
}
