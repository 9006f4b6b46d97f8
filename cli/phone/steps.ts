import { InputError, messageOf } from '../../core/base';
import { parseStep, runStep, splitPhoneNumber, type StepOptions } from '../../core/scenario';
import type { SimulatedPhone } from '../../network/setup/simulated-phones';
import type { SimulationOutput } from './output';

/** Runs each line on every phone, or after `N:` on one. A step that fails is reported, and the next one runs. */
export async function runLines(
  lines: AsyncIterable<string>,
  phones: readonly SimulatedPhone[],
  output: SimulationOutput,
  options: StepOptions & { readonly signal: AbortSignal },
): Promise<void> {
  for await (const line of lines) {
    if (options.signal.aborted) return;
    if (/^\s*(#|$)/.test(line)) continue;
    try {
      const { addressed, step } = parseLine(line, phones);
      const runs = addressed.map((simulated) =>
        runStep(simulated.phone, step, options).catch((error: unknown) => {
          output.stepFailed(`The step "${step.text}" failed. ${messageOf(error)}`, simulated);
        }),
      );
      await Promise.all(runs);
    } catch (error) {
      output.stepFailed(messageOf(error));
    }
  }
}

function parseLine(line: string, phones: readonly SimulatedPhone[]) {
  const [number, step] = splitPhoneNumber(line);
  const addressed = number === undefined ? phones : phones.slice(number - 1, number);
  if (addressed.length === 0)
    throw new InputError(`There is no phone ${String(number)}. The last is ${phones.length}.`);
  return { addressed, step: parseStep(step) };
}
