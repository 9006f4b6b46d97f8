import { readPhoneFiles, valueProblem, type FileNote, type PhoneConfiguration } from '../core/config';
import { findParameter, type Firmware, type Target } from '../core/facts';
import type { Project } from '../core/project';
import { disk } from './files';

/** `readPhoneFiles` on this machine's disk. The notes also name each value that the firmware would not take. */
export async function readConfigurationFiles(
  urls: readonly string[],
  { model, firmware }: Target,
  mac?: string,
): Promise<PhoneConfiguration> {
  const read = await readPhoneFiles(urls, { files: disk.anywhere, model, mac });
  return { ...read, notes: [...read.notes, ...badValues(read, firmware)] };
}

export async function projectParameters(
  project: Project | undefined,
  target: Target,
): Promise<ReadonlyMap<string, string>> {
  return (await readConfigurationFiles(project?.config ?? [], target)).values;
}

/** A value that another file overrules does no harm. */
function badValues({ assignments, values }: PhoneConfiguration, firmware: Firmware): FileNote[] {
  return assignments.flatMap(({ url, name, value }) => {
    const parameter = values.get(name) === value ? findParameter(name) : undefined;
    const message = parameter && valueProblem(parameter, value, firmware);
    return message ? [{ url, message }] : [];
  });
}
