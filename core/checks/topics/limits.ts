import { pageLimits } from '../budgets';
import type { CheckContext } from '../context';
import type { Inspection, Rule, Topic } from '../topic';

const RULES = {
  'too-many-tags': {
    severity: 'warning',
    doc: 'The phone reads only as many tags as `mb.limits.nodes` allows. Unless your configuration sets it, 256 is assumed. The preview counts start tags, and draws what comes before the limit.',
    example: {
      bad: '<p>Ann</p><p>Bob</p><p>Cy</p><p>Di</p>',
      good: '<p>Ann</p><p>Bob</p><a href="/more">More</a>',
      parameters: { 'mb.limits.nodes': '4' },
    },
  },
  'page-too-large': {
    severity: 'warning',
    doc: 'The page alone is larger than `mb.limits.cache`, which leaves no room for images and may be more than the phone takes. Unless your configuration sets it, 200 kB is assumed.',
    example: {
      bad: '<p>…</p>',
      good: '<p>Chapter 1</p><a href="/2">Next</a>',
      expand: (text) => text.replace('…', 'word '.repeat(50_000)),
      note: 'The dots stand for 250 kB of text.',
    },
  },
} satisfies Record<string, Rule>;

type Id = keyof typeof RULES;

function allowance({ settings }: CheckContext, parameter: string): string {
  return settings?.values.get(parameter)?.trim() ? `${parameter} allows` : `${parameter} is assumed to allow`;
}

function checkLimits({ markup: { elements, census }, context, report }: Inspection<Id>): void {
  const limits = pageLimits(context);
  const firstUnread = elements[limits.tags];
  if (firstUnread) {
    const message = `The page has ${elements.length} tags, and ${allowance(context, 'mb.limits.nodes')} ${limits.tags}. Expect it to end about here: split it, or raise the limit.`;
    report('too-many-tags', firstUnread.nameSpan, message);
  }
  const [root] = elements;
  const { bytes } = census;
  if (root && bytes > limits.bytes) {
    const message = `The page has ${Math.ceil(bytes / 1024)} kB, and ${allowance(context, 'mb.limits.cache')} ${limits.bytes / 1024} kB with its images. Split it, or raise the limit.`;
    report('page-too-large', root.nameSpan, message);
  }
}

export const LIMITS: Topic<Id> = {
  title: 'Budgets',
  rules: RULES,
  inspect: (inspection) => ({
    end() {
      const isRefused = inspection.markup.problems.some(({ kind }) => kind === 'limit');
      // How much a template sends is known only when it runs.
      if (inspection.holes.isEmpty && !isRefused) checkLimits(inspection);
    },
  }),
};
