import { pathOf, type CallNode } from './code-tree';
import { BRACES, DOLLARS, formatted, PRINTF, splitAt, type FormatStyle } from './formats';
import type { Interpreter } from './interpreter';
import { itemOf, joined, knownItemsOf, listOf, listOfValues, memberOf } from './lists';
import { NO_QUOTING, type Literal } from './literal';
import { suggestsMarkup } from './operators';
import { GLOBAL_SCOPE, STDOUT } from './state';
import {
  constantOf,
  hole,
  isList,
  leavesOf,
  mapLeaves,
  NOTHING,
  sequenceOf,
  sourceOf,
  textOf,
  trimmedStart,
  type Value,
} from './values';
import * as words from './vocabulary';

/** A call with its receiver and arguments worked out. */
export interface Call {
  readonly node: CallNode;
  readonly name: string;
  /** Undefined for a function, and for a method of a module or class such as `String.format`. */
  readonly receiver: Value | undefined;
  readonly receiverPath: string | undefined;
  readonly args: readonly Value[];
  readonly named: ReadonlyMap<string, Value>;
}

/** Gives the result of a call that it knows, and undefined for any other. */
type Model = (call: Call, run: Interpreter) => Value | undefined;

/** A character that the language adds by itself, such as the line end of `println`. */
function added(text: string, { end }: CallNode): Literal {
  return { kind: 'literal', text, offsets: Array<number>(text.length + 1).fill(end), quoting: NO_QUOTING };
}

/** The receiver of a method, and then the arguments. */
const operandsOf = ({ receiver, args }: Call): readonly Value[] => (receiver ? [receiver, ...args] : args);

function format(
  { node, named }: Call,
  [text = NOTHING, ...values]: readonly Value[],
  style: FormatStyle,
): Value {
  const [only] = values;
  const unknown = hole(node, 'result');
  return formatted(
    text,
    style,
    (key) => {
      if (typeof key === 'number') return values[key] ?? unknown;
      const record = named.get('**') ?? only;
      return (
        named.get(key) ??
        (record ? memberOf(record, key, record.kind === 'hole' ? record.place : node) : unknown)
      );
    },
    (value, key) => (value.kind === 'hole' ? hole(node, 'result') : memberOf(value, key, node)),
  );
}

const formats: Model = (call, run) => {
  const { name, receiver, receiverPath, args } = call;
  if (name === '%' || name === 'vsprintf') {
    const [text = NOTHING, values = NOTHING] = args;
    const items = knownItemsOf(values);
    const spread = items?.every(({ key }) => key === undefined) ? items.map(({ value }) => value) : [values];
    return leavesOf(text).some((leaf) => leaf.kind === 'literal' && !leaf.isNumber)
      ? format(call, [text, ...spread], PRINTF)
      : hole(call.node, 'safe');
  }
  if (name === 'sprintf' || name === 'formatted') return format(call, operandsOf(call), PRINTF);
  if (/^(?:safe_)?substitute$/.test(name)) return format(call, operandsOf(call), DOLLARS);
  if (name === 'Template' && receiverPath !== 'jinja2' && !/\{[{%]/.test(constantOf(args[0]) ?? '{{'))
    return args[0];
  if (name !== 'format' && name !== 'format_map') return undefined;
  if (receiverPath === 'MessageFormat') return format(call, args, BRACES);
  if (!receiver) return format(call, args.slice(args[0]?.kind === 'hole' && args[1] ? 1 : 0), PRINTF);
  if (run.language === 'Python')
    return receiver.kind === 'hole' ? undefined : format(call, operandsOf(call), BRACES);
  // A formatter of dates or numbers has this method too.
  return constantOf(args[0])?.includes('<')
    ? write(call, run, format(call, args, PRINTF))
    : hole(call.node, 'safe');
};

/** Adds to the stream, buffer or list that a call is made on. A chain of such calls has one receiver. */
function write({ node, receiverPath }: Call, run: Interpreter, text: Value): Value | undefined {
  let target = node.receiver;
  while (target?.kind === 'call' && target.receiver) target = target.receiver;
  const path = receiverPath ?? pathOf(target);
  if (path !== undefined) return run.memory.append(words.STDOUT_NAMES.test(path) ? STDOUT : path, text);
  return undefined;
}

const writes: Model = (call, run) => {
  const { node, name, receiver, receiverPath, args, named } = call;
  const [first = NOTHING, ...rest] = args;
  const lineEnd = added('\n', node);
  if (receiverPath === 'console')
    return name === 'log' ? run.memory.append(STDOUT, textOf(...args, lineEnd)) : NOTHING;
  if (!node.receiver) {
    const stream = pathOf(node.args[0]?.value);
    if (name === 'printf') return run.memory.append(STDOUT, format(call, args, PRINTF));
    if (/^f(?:write|puts)$/.test(name) && stream) return run.memory.append(stream, rest[0] ?? NOTHING);
    if (name === 'array_push' && stream) return run.memory.append(stream, listOfValues(rest));
    if (name !== 'print') return undefined;
    const file = pathOf(
      node.args.find(({ key }) => key?.kind === 'literal' && key.literal.text === 'file')?.value,
    );
    const text = joined(listOfValues(args), named.get('sep') ?? added(' ', node), node);
    const path = file === undefined || words.STDOUT_NAMES.test(file) ? STDOUT : file;
    return run.memory.append(path, textOf(text, named.get('end') ?? lineEnd));
  }
  if (receiver && isList(receiver)) {
    if (words.ADDS.test(name)) return write(call, run, listOfValues(args));
    if (/^(?:extend|addAll)$/.test(name)) return write(call, run, first);
    if (/^(?:put|set)$/.test(name)) return write(call, run, listOf([itemOf(rest[0] ?? NOTHING, first)]));
    if (/^(?:insert|unshift|splice)$/.test(name))
      return write(call, run, listOf([itemOf(hole(node, 'markup'))]));
  }
  if (!words.WRITES.test(name) || first.kind === 'function') return undefined;
  if (name === 'printf') return write(call, run, format(call, args, PRINTF));
  const text = name === 'println' ? textOf(first, lineEnd) : first;
  // What is written to a stream that has no name, as with `open(name).write(text)`, is all that it gets.
  if (node.receiver.kind === 'call' && receiver?.kind === 'hole' && !node.receiver.receiver) return undefined;
  return write(call, run, text) ?? (receiver && textOf(receiver, text));
};

const lists: Model = (call, run) => {
  const { node, name, receiver, receiverPath, args } = call;
  const operands = operandsOf(call);
  const [first = NOTHING, second = NOTHING] = operands;
  if (/^(?:StringBuilder|StringBuffer|StringIO|StringWriter)$/.test(name))
    return first.kind === 'literal' && first.isNumber ? NOTHING : first;
  if (/^(?:ArrayList|LinkedList|(?:Linked)?HashMap|TreeMap)$/.test(name)) return args[0] ?? listOf([]);
  if (/^(?:List|Arrays|Stream)$/.test(receiverPath ?? '') && name !== 'stream') return listOfValues(args);
  if (name === 'joining') return listOfValues(args);
  if (name === 'collect') {
    const [separator = NOTHING, ...ends] = knownItemsOf(second)?.map(({ value }) => value) ?? [];
    return isList(second)
      ? textOf(ends[0] ?? NOTHING, joined(first, separator, node), ends[1] ?? NOTHING)
      : first;
  }
  if (name === 'join' || name === 'implode') {
    if (/path$/i.test(receiverPath ?? '')) return hole(node, 'result');
    if (run.language === 'JavaScript' || operands.length === 1) return joined(first, second, node);
    if (operands.length > 2) return joined(listOfValues(args.slice(1)), first, node);
    return isList(first) ? joined(first, second, node) : joined(second, first, node);
  }
  if (name === 'array_merge' || name === 'concat') return sequenceOf(operands, operands.some(isList));
  if (name === 'enumerate' || name === 'items' || name === 'entries')
    return run.mapEach(first, node, (value, key) => listOf([itemOf(key), itemOf(value)]));
  if (name === 'get' && receiver && (isList(receiver) || sourceOf(receiver)))
    return memberOf(receiver, constantOf(args[0]), node);
  const callback = operands.find((operand) => operand.kind === 'function');
  const list = operands.find((operand) => operand.kind !== 'function');
  if (!callback || !list) return undefined;
  if (/^(?:map|flatMap|array_map|forEach)$/.test(name))
    return run.mapEach(list, node, (value, key) => run.functions.invoke(callback, [value, key]));
  const [, start] = operands.filter((operand) => operand !== callback);
  return start && /^(?:array_)?reduce$/.test(name) ? reduced(list, callback, start, node, run) : undefined;
};

function reduced(list: Value, callback: Value, start: Value, node: CallNode, run: Interpreter): Value {
  const { memory, functions } = run;
  const total = `<total ${node.start}>`;
  memory.set(total, start);
  run.mapEach(list, node, (value) => {
    memory.set(total, functions.invoke(callback, [memory.use(total) ?? NOTHING, value]));
    return NOTHING;
  });
  return memory.use(total) ?? NOTHING;
}

const replaces: Model = (call) => {
  const { node, name, receiver, args } = call;
  const isFunction = /^(?:str_i?replace|preg_replace\w*)$/.test(name);
  if (!isFunction && !/^(?:replace(?:All|First)?|strtr|translate|sub)$/.test(name)) return undefined;
  const [text = NOTHING, from = NOTHING, to = NOTHING] = isFunction
    ? [args[2], args[0], args[1]]
    : operandsOf(call);
  const needle = constantOf(from);
  const marks =
    needle !== undefined && /^\W{1,3}\w+\W{0,3}$|^[A-Z_]{4,}$/.test(needle) && !/[&<]/.test(needle);
  if (marks && (receiver ?? isFunction) && !name.startsWith('preg')) {
    const pattern = new RegExp(needle.replace(/\W/g, '\\$&'), 'g');
    return mapLeaves(text, (leaf) => (leaf.kind === 'literal' ? splitAt(leaf, pattern, () => to) : leaf));
  }
  // Any other replacement may be the escaping that the text needs.
  if (text.kind === 'hole' && needle !== undefined && !/[&<[\\]/.test(needle)) return text;
  return hole(node, constantOf(to)?.startsWith('&') ? 'safe' : 'result');
};

const conversions: Model = (call) => {
  const { node, name, receiverPath, args } = call;
  const [text = NOTHING] = operandsOf(call);
  if (name === 'iconv') return args[2];
  if (words.CHANGES_TEXT.test(name) && isList(text)) return text;
  if (words.CHANGES_TEXT.test(name) && receiverPath !== 'feedparser') {
    const isKept = leavesOf(text).some((leaf) => leaf.kind === 'hole' && leaf.holds === 'data');
    return isKept ? hole(node, 'data', sourceOf(text)) : hole(node, 'result', sourceOf(text));
  }
  if (
    words.ESCAPES.test(name) ||
    words.GIVES_NUMBER.test(name) ||
    /^(?:URLEncoder|Math)$/.test(receiverPath ?? '')
  )
    return hole(node, 'safe');
  if (words.TRIMS.test(name)) return trimmedStart(text);
  if (words.DEDENTS.test(name)) return trimmedStart(text, /^[ \t]*/);
  // A function that could not be followed may have filled the buffer.
  if (name === 'getvalue' && text.kind === 'hole') return hole(node, 'data', text.source);
  return words.KEEPS_TEXT.test(name) ? text : undefined;
};

const specials: Model = ({ node, name, args }, run) => {
  if (name === 'htmlentities') {
    const isXml = run.sourceOf(node).includes('ENT_XML1');
    return hole({ start: node.start, end: node.start + name.length }, isXml ? 'safe' : 'entities');
  }
  if (name === 'define') {
    run.memory.set(constantOf(args[0]) ?? '', args[1] ?? NOTHING, GLOBAL_SCOPE);
    return NOTHING;
  }
  if (name === 'ob_start') run.memory.startBuffer();
  if (!/^ob_(?:get_(?:clean|contents|flush)|end_(?:clean|flush)|clean)$/.test(name)) return undefined;
  const ends = name !== 'ob_get_contents' && name !== 'ob_clean';
  const text = run.memory.readBuffer({ clears: name.endsWith('clean'), ends });
  return name.startsWith('ob_get') ? (text ?? hole(node, 'markup')) : NOTHING;
};

const MODELS = [specials, formats, writes, lists, replaces, conversions];

/** The result of a call to a function that the program does not define itself. */
export function libraryCall(call: Call, run: Interpreter): Value {
  const prints = words.TAKES_TEXT.test(call.name);
  const given = prints ? { ...call, args: call.args.map((value) => run.objects.asText(value)) } : call;
  for (const model of MODELS) {
    const result = model(given, run);
    if (result) return result;
  }
  return unknownCall(given, run);
}

function unknownCall(call: Call, run: Interpreter): Value {
  const { node, name, receiver, receiverPath, args, named } = call;
  const handed = [...args, ...named.values()];
  const inherited = receiver && sourceOf(receiver);
  const source = words.sourceOfCall(name, receiverPath) ?? inherited;
  for (const value of handed) {
    if (value.kind === 'function') run.functions.callBack(value, source);
    else if (!words.LOOKS_AT_TEXT.test(name)) run.memory.emit(value, 'handed');
  }
  for (const value of receiver ? [receiver, ...handed] : handed) run.objects.handOver(value, node);
  // A function that is handed a stream may write to it.
  for (const path of node.args.flatMap(({ value }) => pathOf(value) ?? []))
    run.memory.writeUnknown(node, path);
  if (receiver && receiver.kind !== 'hole' && !isList(receiver) && /^(?:insert|delete|set)/.test(name))
    write(call, run, hole(node, 'markup'));
  if (receiver?.kind === 'hole' && (inherited ?? (handed.length === 0 && isGetter(name, run))))
    return memberOf({ ...receiver, source }, constantOf(args[0]) ?? name, node);
  if (source) return hole(node, 'data', source);
  return hole(node, suggestsMarkup(name) ? 'markup' : 'result', handed.map(sourceOf).find(Boolean));
}

/** A record of Java has a method with the name of each field. */
function isGetter(name: string, { language }: Interpreter): boolean {
  if (/^get[A-Z_]/.test(name)) return true;
  return (
    language === 'Java' &&
    !suggestsMarkup(name) &&
    !/^(?:(?:to|as)[A-Z]|build|render|open|close|begin|end)/.test(name)
  );
}
