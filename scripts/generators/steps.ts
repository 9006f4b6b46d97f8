import { STEPS, type StepDoc } from '../../core/scenario/steps/step';
import { DIRECTIVES } from '../../core/scenario/parse';
import type { Generator } from '../lib/generated';
import { code, page, table } from '../lib/markdown';

const isExpectation = ({ name }: StepDoc): boolean => name.startsWith('expect ');

const list = (rows: readonly StepDoc[]): string =>
  table(rows, { Line: ({ usage }) => code(usage), Meaning: ({ doc }) => doc });

export const generator: Generator = {
  file: 'docs/steps.md',
  content: () =>
    page('Steps', 'core/scenario/steps', [
      'A step is one line that acts on an emulated phone or checks it. The same steps work in a ' +
        '[scenario](scenarios.md), after `microbrowser render --step` and on the stdin of `microbrowser phone`. ' +
        'A step ends when the phone has nothing left to load. Quotes around a text are optional; use them to keep ' +
        'spaces at its start or end.',
      '## Actions',
      list(STEPS.filter((step) => !isExpectation(step))),
      '## Expectations',
      list(STEPS.filter(isExpectation)),
      '## Before the first step of a scenario',
      list(DIRECTIVES),
    ]),
};
