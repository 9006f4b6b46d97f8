import { fileURLToPath } from 'node:url';
import { hidePasswords, isWebUrl } from '../core/base';
import { formatNote, type FileNote } from '../core/config';
import { Caller } from '../network/setup/caller';
import { RunSettings } from '../network/setup/run-settings';
import type { CheckOptions, CommonOptions } from './contract.cjs';

class Program extends Caller {
  private readonly warned = new Set<string>();

  constructor(private readonly options: CommonOptions) {
    super(options.cwd ?? process.cwd());
  }

  warn(warning: string | FileNote): void {
    const message = typeof warning === 'string' ? warning : formatNote(warning, nameOf(warning.url));
    if (!this.warned.has(message)) this.options.onWarning?.(hidePasswords(message));
    this.warned.add(message);
  }

  confirm(): Promise<boolean> {
    return Promise.resolve(false);
  }
}

function nameOf(url: string): string {
  return isWebUrl(url) ? url : fileURLToPath(url);
}

export function settingsOf(options: CheckOptions): RunSettings {
  const { model, firmware, config, set = {} } = options;
  const flags = {
    model: model === undefined ? undefined : [model].flat().map(String),
    firmware,
    config: config === undefined ? undefined : [config].flat(),
    set: Object.entries(set).map(([name, value]) => `${name}=${value}`),
  };
  return new RunSettings(flags, new Program(options));
}
