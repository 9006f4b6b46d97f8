import { mkdir, rm } from 'node:fs/promises';
import { InputError, messageOf } from '../core/base';
import {
  runScenario,
  type PictureStore,
  type RunOptions,
  type Scenario,
  type ScenarioHost,
  type ScenarioResult,
} from '../core/scenario';
import { systemClock } from './clock';
import { disk } from './files';
import { HttpTransport } from './transport';

export const pictures: PictureStore = {
  read: (url) => disk.anywhere.read(url),
  async write(url, content) {
    await mkdir(new URL('.', url), { recursive: true }).catch(cannotStore);
    await disk.write(url, content);
  },
  remove: (url) => rm(new URL(url), { force: true }).catch(cannotStore),
};

/** `runScenario` with this machine's disk and network. */
export async function runScenarioHere(
  scenario: Scenario,
  options: RunOptions,
  certificates: readonly string[],
  adapt = (host: ScenarioHost) => host,
): Promise<ScenarioResult> {
  const transport = new HttpTransport({ certificates });
  try {
    return await runScenario(
      scenario,
      options,
      adapt({ disk, pictures, transport, clock: systemClock, environment: process.env, serve }),
    );
  } finally {
    await transport.close();
  }
}

const serve: ScenarioHost['serve'] = async (phone, place) =>
  (await import('./phone-server')).startPhoneServer(phone, place);

function cannotStore(error: unknown): never {
  throw new InputError(`Cannot store the screenshot: ${messageOf(error)}`);
}
