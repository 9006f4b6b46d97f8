import type { Target } from '../../core/facts';
import type { BrowserKind, Notice } from '../../webview/phone/messages';
import type { RequestedPage } from '../workspace/requested-page';
import { readAuthorities, readConfiguration, type LoadedConfiguration } from './configuration';

/** What the user has chosen for the phone. */
export interface Choices {
  readonly target: Target;
  readonly requested: RequestedPage;
  readonly browserKind: BrowserKind;
  /** When this is undefined, the phone uses the project's configuration files. */
  readonly configUrls: readonly string[] | undefined;
}

/** The choices, and what the files that they name hold. */
export interface LoadedChoices extends Choices {
  readonly configuration: LoadedConfiguration;
  readonly certificates: Awaited<ReturnType<typeof readAuthorities>>;
}

export async function readChosenFiles(choices: Choices): Promise<LoadedChoices> {
  const { target, requested, configUrls = requested.project?.config ?? [] } = choices;
  return {
    ...choices,
    configuration: await readConfiguration(configUrls, target),
    certificates: await readAuthorities(requested.project),
  };
}

export function noticesOf({ requested, configuration, certificates }: LoadedChoices): Notice[] {
  const remedy = { label: 'Reboot', action: 'reboot' } as const;
  const problems = [...configuration.problems, ...certificates.problems];
  return [...requested.notices, ...problems.map((text): Notice => ({ severity: 'warning', text, remedy }))];
}
