import { InvalidArgumentError, Option, type Command } from 'commander';
import { DEFAULT_MODEL, FIRMWARE_IDS, TARGET_MODELS } from '../core/facts';

export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function addTargetOptions(command: Command, models: 'one' | 'several'): Command {
  const ids = TARGET_MODELS.map(({ id }) => id).join(', ');
  const repeat = models === 'several' ? '; repeat it for several' : '';
  return command
    .option(
      '-m, --model <model>',
      `${ids}${repeat} (default: from the project file, else ${DEFAULT_MODEL})`,
      (value: string, earlier?: string[]) => repeated(value, earlier).flatMap((names) => names.split(',')),
    )
    .option(
      '--firmware <profile>',
      `${FIRMWARE_IDS.join(', ')} (default: from the project file, else the model's first)`,
    );
}

export function addPhoneOptions(command: Command, models: 'one' | 'several'): Command {
  addTargetOptions(command, models)
    .option(
      '--config <file|url>',
      'a configuration or master file, or a boot server; the first value wins',
      repeated,
    )
    .option('--set <param=value>', 'set a parameter, over any file; repeatable', repeated);
  return addBootOptions(command);
}

export function addBootOptions(command: Command): Command {
  return command
    .option('--mac <address>', 'the MAC address for the names of configuration files')
    .option(
      '--allow-host <host>',
      'fetch the files that a boot server lists on this other host; repeatable',
      repeated,
    )
    .option('--ca <file>', 'also trust this certificate for HTTPS; repeatable', repeated);
}

export function formatOption(formats: readonly [string, ...string[]]): Option {
  return new Option('-f, --format <format>', 'what to print').choices(formats).default(formats[0]);
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}
