import type { FileReader } from '../base/ports';
import type { Target } from '../facts/target';
import type { PhoneOptions } from '../phone/context';
import { localForms } from './app/forms';
import type { Project } from './project';

/** All that a phone needs to run a project's app, but for its network and its clock. */
export async function projectPhoneOptions(
  target: Target,
  project: Project | undefined,
  files: FileReader,
  readConfiguration: () => Promise<ReadonlyMap<string, string>>,
): Promise<Omit<PhoneOptions, 'transport' | 'clock'>> {
  const parameters = await readConfiguration();
  return { target, parameters, readConfiguration, files, localForms: localForms(project, files) };
}
