import { InputError, messageOf } from '../../core/base';
import { parseStep, runStep, type StepOptions } from '../../core/scenario';
import type { SimulatedPhone } from './simulated-phones';
import type { FleetOutput } from './output';

/** Runs each line on every phone, or after `N:` on one. A step that fails is reported, and the next one runs. */
export async function runLines(
  lines: AsyncIterable<string>,
  fleet: readonly SimulatedPhone[],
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

function parseLine(line: string, fleet: readonly SimulatedPhone[]) {
  const [prefix = '', number] = /^\s*(\d+):/.exec(line) ?? [];
  const members = fleet.filter((member) => number === undefined || member.number === Number(number));
  if (members.length === 0)
    throw new InputError(`There is no phone ${Number(number)}. The last is ${fleet.length}.`);
  return { members, step: parseStep(line.slice(prefix.length)) };
}
