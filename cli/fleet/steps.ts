import { InputError, messageOf } from '../../core/base/errors';
import { parseStep, runStep } from '../../core/scenario/steps/step';
import type { StepOptions } from '../../core/scenario/steps/verb';
import type { Member } from './fleet';
import type { FleetOutput } from './output';

/** Runs each line on every phone, or after `N:` on one. A step that fails is reported, and the next one runs. */
export async function runLines(
  lines: AsyncIterable<string>,
  fleet: readonly Member[],
  output: FleetOutput,
  options: StepOptions & { readonly signal: AbortSignal },
): Promise<void> {
  for await (const line of lines) {
    if (options.signal.aborted) return;
    if (/^\s*(#|$)/.test(line)) continue;
    try {
      const { members, step } = parseLine(line, fleet);
      const runs = members.map((member) =>
        runStep(member.phone, step, options).catch((error: unknown) => {
          output.stepFailed(`The step "${step.text}" failed. ${messageOf(error)}`, member);
        }),
      );
      await Promise.all(runs);
    } catch (error) {
      output.stepFailed(messageOf(error));
    }
  }
}

function parseLine(line: string, fleet: readonly Member[]) {
  const [prefix = '', number] = /^\s*(\d+):/.exec(line) ?? [];
  const members = fleet.filter((member) => number === undefined || member.number === Number(number));
  if (members.length === 0)
    throw new InputError(`There is no phone ${Number(number)}. The last is ${fleet.length}.`);
  return { members, step: parseStep(line.slice(prefix.length)) };
}
