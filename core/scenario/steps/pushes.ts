import { InputError } from '../../base/errors';
import { FIRMWARE, type Firmware, type Priority } from '../../facts/firmware';
import { URI_LIST_TYPE } from '../../facts/uris';
import { pageAsData } from '../../protocol/page-as-data';
import { contentTypeOf, envelopeSizeProblem, scanPush, writePush } from '../../protocol/push-message';
import { looksLikeUriList } from '../../protocol/uri-list';
import type { Phone } from '../../phone/phone';
import type { IncomingPush } from '../../phone/push/queue';
import { StepError } from './step-error';
import { oneOf, splitWord, unquoted, type StepOptions, type Verb } from './verb';

const OUTCOMES = ['shown', 'queued', 'refused'] as const;
const NEWEST = FIRMWARE['4.0'];

const lastOutcomes = new WeakMap<Phone, (typeof OUTCOMES)[number]>();

/** A push, and the request body that counts against the size limit. */
interface Delivery {
  readonly push: IncomingPush;
  readonly body: string;
}

interface Draft extends StepOptions {
  readonly priority: Priority | undefined;
  readonly firmware: Firmware;
}

function pushStep(
  subject: string,
  takes: string,
  doc: string,
  compose: (text: string, draft: Draft) => Delivery | Promise<Delivery>,
): Verb {
  return {
    name: `push ${subject}`,
    takes: `[priority=P] ${takes}`,
    doc,
    prepare(argument) {
      const [first, rest] = splitWord(argument);
      const named = /^priority=(.*)/i.exec(first)?.[1];
      const priority =
        named === undefined ? undefined : oneOf(NEWEST.priorities, unquoted(named), 'priority level');
      const text = (subject === 'data' ? literal : unquoted)(priority ? rest : argument);
      if (text === '') throw new InputError(`"push ${subject}" needs ${takes}.`);
      return async (phone, options) => {
        deliver(phone, await compose(text, { ...options, priority, firmware: phone.target.firmware }));
      };
    },
  };
}

export const PUSH_STEPS: readonly Verb[] = [
  pushStep(
    'data',
    'MARKUP',
    'Pushes markup, which may be written as a JSON string. The priority is `normal` unless given.',
    (content, draft) => enveloped('data', content, draft),
  ),
  pushStep(
    'url',
    'PATH',
    'Pushes a path, which the phone appends to `apps.push.serverRootURL`.',
    (path, draft) => enveloped('url', path, draft),
  ),
  pushStep(
    'uri',
    'URI…',
    'Pushes internal URIs, separated by spaces. Firmware that needs a served list is given one.',
    (uris, draft) => uriList(uris.split(/\s+/).join('\n'), draft),
  ),
  pushStep(
    'file',
    'FILE',
    'Pushes a page, a URI list or a whole `<PolycomIPPhone>` message. Only in scenarios.',
    fromFile,
  ),
  {
    name: 'expect push',
    takes: OUTCOMES.join('|'),
    doc: 'The phone acted on the last push at once, kept it until the call ends, or refused it.',
    prepare(argument) {
      const wanted = oneOf(OUTCOMES, argument, 'push outcome');
      return (phone) => {
        const outcome = lastOutcomes.get(phone);
        if (outcome === wanted) return;
        const actual = outcome ? `it was ${outcome}` : 'no step has pushed';
        throw new StepError(`Expected the push to be ${wanted}, but ${actual}.`);
      };
    },
  },
];

/** A JSON string can hold quotes and line breaks. */
function literal(text: string): string {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'string' ? value : text;
  } catch {
    return text;
  }
}

function enveloped(kind: IncomingPush['kind'], content: string, { priority = 'normal' }: Draft): Delivery {
  const push = { kind, priority, content };
  return { push, body: writePush(push) };
}

function uriList(list: string, draft: Draft): Delivery {
  const { push, body } = enveloped('data', list, draft);
  if (draft.firmware.uriListInData) return { push: { ...push, contentType: URI_LIST_TYPE }, body };
  return { push: { ...push, isServedList: true }, body: '' };
}

async function fromFile(path: string, draft: Draft): Promise<Delivery> {
  if (!draft.readFile) throw new StepError('Only a scenario can push a file. Use "push data".');
  const body = await draft.readFile(path);
  if (looksLikeUriList(body, NEWEST)) return uriList(body, draft);
  if (!/<PolycomIPPhone[\s>]/i.test(body)) return enveloped('data', pageAsData(body), draft);
  const scan = scanPush(body, draft.firmware);
  if (scan.kind === 'malformed') throw new StepError(`${path} is not a valid push. ${scan.reason}`);
  const { priority = scan.push.priority } = draft;
  return { push: { ...scan.push, priority, contentType: contentTypeOf(scan.push) }, body };
}

function deliver(phone: Phone, { push, body }: Delivery): void {
  const tooLarge = envelopeSizeProblem(body, phone.target.firmware);
  if (tooLarge) phone.log(`Refused a push. ${tooLarge}`);
  const outcome = tooLarge ? undefined : phone.receivePush(push);
  lastOutcomes.set(phone, outcome === 'shown' || outcome === 'queued' ? outcome : 'refused');
}
