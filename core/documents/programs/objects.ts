import type { Call } from './calls';
import type { CodeNode } from './code-tree';
import type { Interpreter } from './interpreter';
import { itemOf } from './lists';
import { stored } from './operators';
import { FIELDS, GLOBAL_SCOPE } from './state';
import { hole, instanceOf, isList, leavesOf, sequenceOf, type Place, type Value } from './values';

/** Every branch copies the fields of all objects. */
const MOST_OBJECTS = 64;
const CONSTRUCTORS = ['constructor', '__construct', '__init__'];
const TO_TEXT = ['toString', '__toString', '__str__'];
/** Methods that the language calls by itself, as Python does for `with` and `+=`. */
const RUNS_UNSEEN = /^__(?!construct|toString|(?:init|str|repr)__)/;

/** Follows the objects that a program makes of its own classes, such as a page to which it adds line after line. */
export class Objects {
  private made = 0;
  private readonly unfinished = new Set<CodeNode>();

  constructor(
    private readonly classes: ReadonlyMap<string, CodeNode>,
    private readonly run: Interpreter,
  ) {}

  /** The result of a call that makes such an object, or that runs one of its methods. Undefined for any other. */
  call(call: Call): Value | undefined {
    if (call.receiver) return this.runMethod(call.receiver, [call.name], call);
    const body = call.node.receiver ? undefined : this.classes.get(call.name);
    return body && this.made < MOST_OBJECTS && !this.unfinished.has(body) ? this.make(body, call) : undefined;
  }

  /** What an object prints as. Any other value stays as it is. */
  asText(value: Value): Value {
    return this.runMethod(value, TO_TEXT) ?? value;
  }

  /** For the objects in a value that goes to code which we cannot see, and which may print or change their fields. */
  handOver(value: Value, place: Place): void {
    for (const leaf of this.made > 0 ? leavesOf(value) : []) {
      const instance = instanceOf(leaf);
      if (instance) this.forgetFields(place, instance.scope.prefix);
      else if (leaf.kind === 'item') this.handOver(leaf.value, place);
    }
  }

  /** Of every object, unless the prefix names one. Their texts so far are still checked. */
  forgetFields(place: Place, prefix = FIELDS): void {
    const { memory } = this.run;
    const anything = hole(place, 'markup');
    for (const [key, field] of this.made > 0 ? (memory.state ?? []) : []) {
      if (!key.startsWith(prefix) || field.kind === 'hole' || field.kind === 'function') continue;
      memory.emit(field, 'handed');
      memory.state?.set(key, isList(field) ? sequenceOf([field, itemOf(anything)], true) : anything);
    }
  }

  private make(body: CodeNode, call: Call): Value | undefined {
    const { memory } = this.run;
    const members = membersOf(body);
    const methods = members.filter((member) => member.kind === 'function');
    if (methods.some(({ name = '' }) => RUNS_UNSEEN.test(name))) return undefined;
    const scope = { prefix: `${FIELDS}${++this.made}.`, outer: GLOBAL_SCOPE };
    const object = { ...hole(call.node, 'markup'), instance: { scope, methods } };
    const caller = memory.scope;
    this.unfinished.add(body);
    memory.scope = scope;
    for (const member of members) {
      if (member.kind !== 'assignment' || member.target.kind !== 'variable') continue;
      const name = member.target.name.replace('this.', '');
      memory.set(name, stored(this.run.evaluate(member.value)), scope);
      // The class has already been checked with its first values.
      memory.use(name);
    }
    memory.scope = caller;
    this.runMethod(object, [...CONSTRUCTORS, call.name], call);
    this.unfinished.delete(body);
    return object;
  }

  private runMethod(object: Value, names: readonly string[], call?: Call): Value | undefined {
    const instance = instanceOf(object);
    if (!instance) return undefined;
    const args = call?.args ?? [];
    const named = instance.methods.filter(({ name = '' }) => names.includes(name));
    const node =
      named.length > 1 ? named.find(({ parameters }) => parameters.length === args.length) : named[0];
    // Only Java names a field without `this`.
    const scope = this.run.language === 'Java' ? instance.scope : GLOBAL_SCOPE;
    return node && this.run.functions.invoke({ kind: 'function', node, scope }, args, call, object);
  }
}

function membersOf(node: CodeNode): CodeNode[] {
  return node.kind === 'block' ? node.parts.flatMap(membersOf) : [node];
}
