import { checkDocument } from '../../core/checks';
import { readDocument } from '../../core/documents';
import { FIRMWARE, MODELS, nearestTarget, type Firmware, type Target } from '../../core/facts';
import { byteLength } from '../../core/markup';
import { writePush, type Push } from '../../core/protocol';
import type { Draft, DraftProblem, DraftReview } from '../../webview/console/messages';
import type { KnownPhone } from '../directory/known-phone';
import { pushOf } from '../push/drafts';
import { drawPush } from './draw-push';

type Targets = readonly [Target, ...Target[]];

const NAMED_TARGETS = 3;

/** `assumed` stands in for what is not known of a phone. */
export async function reviewDraft(
  draft: Draft,
  phones: readonly KnownPhone[],
  assumed: Target,
): Promise<DraftReview> {
  const [first = assumed, ...rest] = distinctTargets(phones, assumed);
  const targets: Targets = [first, ...rest];
  const push = pushOf(draft);
  const isBlank = draft.text.trim() === '';
  const isGuess = phones.some(({ origin, firmware }) => origin !== 'simulated' && !firmware);
  return {
    checkedFor: describeTargets(targets) + (isGuess ? ' (assumed until the phone is tested)' : ''),
    priorities: FIRMWARE['4.0'].priorities.filter((priority) =>
      targets.every(({ firmware }) => firmware.priorities.includes(priority)),
    ),
    size: targets
      .map(({ firmware }) => sizeOn(firmware, draft, push))
      .reduce((tightest, size) => (roomLeft(size) < roomLeft(tightest) ? size : tightest)),
    problems: isBlank ? [] : problemsOf(draft, push, targets),
    preview:
      draft.kind === 'data' && !isBlank && first.model.hasMicrobrowser
        ? await preview(push, first)
        : undefined,
  };
}

export function distinctTargets(phones: readonly KnownPhone[], assumed: Target): Target[] {
  const targets = phones.map(({ model, firmware = assumed.firmware }) => {
    const runsIt = [assumed.model, ...MODELS].find((one) => one.xmlApi && one.firmware.includes(firmware.id));
    return nearestTarget(model ?? runsIt ?? assumed.model, firmware);
  });
  return [...new Map(targets.map((target) => [nameOf(target), target])).values()];
}

function nameOf({ model, firmware }: Target): string {
  return `${model.name}, firmware ${firmware.id}`;
}

function describeTargets(targets: Targets): string {
  const named = targets.slice(0, NAMED_TARGETS).map(nameOf).join('; ');
  return targets.length > NAMED_TARGETS ? `${named} and ${targets.length - NAMED_TARGETS} more` : named;
}

function sizeOn({ pushLimit, uriListInData }: Firmware, { kind }: Draft, push: Push): DraftReview['size'] {
  const counted = pushLimit.of === 'body' ? writePush(push) : push.content;
  const isLimited = pushLimit.of === 'body' || kind === 'data' || (kind === 'uri' && uriListInData);
  return { bytes: byteLength(counted), limit: isLimited ? pushLimit.bytes : undefined };
}

function roomLeft({ bytes, limit = Infinity }: DraftReview['size']): number {
  return limit - bytes;
}

/** The checks read the push as it is sent, so their offsets are shifted to the draft, which may also hold a prolog. */
function problemsOf({ kind, text }: Draft, push: Push, targets: Targets): DraftProblem[] {
  const sent = kind === 'uri' ? push.content : writePush(push);
  const contentStart = kind === 'uri' ? 0 : writePush({ ...push, content: '' }).indexOf('</');
  const shift = Math.max(0, text.indexOf(push.content)) - contentStart;
  const inDraft = (offset: number): number => Math.max(0, Math.min(text.length, offset + shift));
  return checkDocument(readDocument(sent, kind === 'uri' ? 'uri-list' : 'push'), { targets }).map(
    ({ severity, message, start, end }) => ({ severity, message, start: inDraft(start), end: inDraft(end) }),
  );
}

async function preview(push: Push, target: Target): Promise<DraftReview['preview']> {
  const { picture, text } = await drawPush(push, target);
  return { ...picture, text };
}
