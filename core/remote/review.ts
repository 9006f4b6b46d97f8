import type { Target } from '../facts/target';
import {
  contentTypeOf,
  envelopeSizeProblem,
  isUriListType,
  scanPush,
  writePush,
  type Push,
} from '../protocol/push-message';

export interface PushReview {
  /** What would go wrong on these kinds of phone. */
  readonly warnings: readonly string[];
  /** Whether it is a page that a microbrowser among them would refuse as XML. */
  readonly isMalformed: boolean;
}

/** Words with no markup, in which neither the parser nor a rule can find a mistake. */
const PLAIN_WORDS = /^[\p{L}\p{N} !"#$%'()*+,./:;=?@_-]*$/u;

/** A plain alarm goes out without waiting for the parser and the rules to load. */
export async function reviewPush(push: Push, targets: readonly Target[]): Promise<PushReview> {
  const isList = isUriListType(contentTypeOf(push));
  const hasContent = push.kind === 'data' && (isList || !PLAIN_WORDS.test(push.content));
  const checks = hasContent ? await import('./push-plan/warnings') : undefined;
  const warningsFor = (target: Target): string[] => [
    ...modelWarnings(target),
    ...envelopeWarnings(writePush(push), target),
    ...((isList
      ? checks?.listInDataWarnings(push.content, target)
      : checks?.pageWarnings(push.content, 'data', target)) ?? []),
  ];
  const needsXml = !isList && targets.some(({ model }) => model.hasMicrobrowser);
  return {
    warnings: targets.flatMap(warningsFor),
    isMalformed: needsXml && checks?.isMalformedData(push.content) === true,
  };
}

export function modelWarnings({ model }: Target): string[] {
  return model.xmlApi ? [] : [`The ${model.name} takes no pushes.`];
}

function envelopeWarnings(body: string, { firmware }: Target): string[] {
  const scanned = scanPush(body, firmware);
  const notes = scanned.kind === 'push' ? scanned.notes.map(({ message }) => message) : [];
  const sizeProblem = envelopeSizeProblem(body, firmware);
  return sizeProblem === undefined ? notes : [...notes, sizeProblem];
}
