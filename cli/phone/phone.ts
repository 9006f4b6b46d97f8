import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { RunSettings } from '../../network/setup/run-settings';
import { startSimulation } from '../../network/setup/simulated-phones';
import { EXIT, type ExitStatus } from '../exit-status';
import { interruptible } from '../interrupt';
import type { Terminal } from '../terminal';
import type { SimulationFlags } from './command';
import { SimulationOutput } from './output';
import { runLines } from './steps';

export function phone(options: SimulationFlags, terminal: Terminal): Promise<ExitStatus> {
  return interruptible(async (signal) => {
    const interrupted = once(signal, 'abort');
    const simulation = await startSimulation(new RunSettings(options, terminal), options);
    const output = new SimulationOutput(options, terminal);
    output.follow(simulation.phones);
    const lines = createInterface({ input: process.stdin, crlfDelay: Infinity });
    runLines(lines, simulation.phones, output, { ...simulation.stepOptions, signal }).catch(
      (error: unknown) => {
        terminal.error(error);
      },
    );
    await interrupted;
    lines.close();
    process.stdin.destroy();
    await simulation.close();
    return EXIT.fine;
  });
}
