import type { Target } from '../../core/facts';
import type { PhoneOptions } from '../../core/phone';
import { projectPhoneOptions, type Project } from '../../core/project';
import { HttpTransport } from '../transport';
import { LocalPages } from './local-pages';
import type { RunSettings } from './run-settings';

type Parameters = ReadonlyMap<string, string>;

export interface PhoneSetup {
  /** The caller adds the clock, and closes the transport when it is done. */
  readonly options: Omit<PhoneOptions, 'clock'> & { readonly transport: HttpTransport };
  readonly pages: LocalPages;
}

interface Adjustments {
  /** What a phone has when there are no configuration files. The options of the run go over it. */
  readonly defaults?: (target: Target, set: Parameters) => Parameters;
  /** These go over everything. */
  readonly forced?: Parameters;
}

/** The one way from the options of a run to a phone, which is of the run's first model. */
export async function setUpPhone(
  settings: RunSettings,
  project: Project | undefined,
  { defaults, forced }: Adjustments = {},
): Promise<PhoneSetup> {
  const [target] = settings.targets(project);
  const hasFiles = settings.configurationFiles(project).length > 0;
  const pages = new LocalPages(settings.caller, project);
  const options = await projectPhoneOptions(target, project, pages, async () => {
    const configured = await settings.parameters(target, project);
    const base = hasFiles ? undefined : defaults?.(target, configured);
    return new Map([...(base ?? []), ...configured, ...(forced ?? [])]);
  });
  const transport = new HttpTransport({ certificates: await settings.certificates(project) });
  return { options: { ...options, transport }, pages };
}
