import { STEPS, type StepDoc } from '../../core/scenario/steps/step';
import { DIRECTIVES } from '../../core/scenario/parse';

const scope = (name: string) => ({ name: `${name}.microbrowser` });

function linesOf(steps: readonly StepDoc[], name: string): object {
  const names = steps.map((step) => step.name.replaceAll(' ', '\\s+')).join('|');
  return {
    match: `(?i)^\\s*(?:\\d+:\\s*)?(${names})(?:\\s+(?:([\\d.]+)\\s*|(.*)))?$`,
    captures: { 1: scope(name), 2: scope('constant.numeric'), 3: scope('string.unquoted') },
  };
}

const isExpectation = ({ name }: StepDoc): boolean => name.startsWith('expect ');

export const generator = {
  file: 'syntaxes/microbrowser-scenario.tmLanguage.json',
  content: (): string =>
    JSON.stringify({
      name: 'Microbrowser Scenario',
      scopeName: 'source.microbrowser-scenario',
      patterns: [
        { match: '^\\s*#.*', ...scope('comment.line.number-sign') },
        linesOf(DIRECTIVES, 'storage.type'),
        linesOf(STEPS.filter(isExpectation), 'keyword.control'),
        linesOf(
          STEPS.filter((step) => !isExpectation(step)),
          'support.function',
        ),
      ],
    }),
};
