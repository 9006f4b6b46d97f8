import type { Target } from '../../core/facts';
import type { BrowserKind, Notice } from '../../webview/phone/messages';
import type { RequestedPage } from '../workspace/requested-page';
import { parametersOf, readAuthorities, readConfiguration, type LoadedConfiguration } from './configuration';

/** What the user has chosen for the phone. */
export interface Choices {
  readonly target: Target;
  readonly requested: RequestedPage;
  readonly browserKind: BrowserKind;
  /** When this is undefined, the phone uses the project's configuration files. */
  readonly configUrls: readonly string[] | undefined;
  /** Whether the phone keeps its page when the user turns to another file. */
  readonly isPinned?: boolean;
}

/** The choices, and what the files that they name hold. */
export interface LoadedChoices extends Choices {
  readonly configuration: LoadedConfiguration;
  readonly certificates: Awaited<ReturnType<typeof readAuthorities>>;
}

export async function readChosenFiles(choices: Choices): Promise<LoadedChoices> {
  const { target, requested, configUrls = requested.project?.config ?? [] } = choices;
  const certificates = await readAuthorities(requested.project);
  return {
    ...choices,
    certificates,
    configuration: await readConfiguration(configUrls, target, certificates.pems),
  };
}

/** What a phone starts with when the user has chosen no configuration files. */
export async function usualParameters(
  requested: RequestedPage,
  target: Target,
): Promise<ReadonlyMap<string, string>> {
  return parametersOf(await readConfiguration(requested.project?.config ?? [], target), target, requested);
}

export function noticesOf({ requested, configuration, certificates }: LoadedChoices): Notice[] {
  const remedy = { label: 'Reboot', action: 'reboot' } as const;
  const problems = [...configuration.problems, ...certificates.problems];
  return [...requested.notices, ...problems.map((text): Notice => ({ severity: 'warning', text, remedy }))];
}
