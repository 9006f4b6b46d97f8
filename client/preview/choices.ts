import type { Target } from '../../core/facts';
import type { Display, Notice } from '../../webview/phone/messages';
import type { Subject } from '../workspace/requested-page';
import { readAuthorities, readConfiguration, type Configuration } from './configuration';

/** What the user has chosen for the phone. */
export interface Choices {
  readonly target: Target;
  readonly subject: Subject;
  readonly display: Display;
  /** Undefined for the project's. */
  readonly configUrls: readonly string[] | undefined;
}

/** The choices, and what the files that they name hold. */
export interface Setup extends Choices {
  readonly configuration: Configuration;
  readonly certificates: Awaited<ReturnType<typeof readAuthorities>>;
}

export async function setUp(choices: Choices): Promise<Setup> {
  const { target, subject, configUrls = subject.project?.config ?? [] } = choices;
  return {
    ...choices,
    configuration: await readConfiguration(configUrls, target),
    certificates: await readAuthorities(subject.project),
  };
}

export function noticesOf({ subject, configuration, certificates }: Setup): Notice[] {
  const remedy = { label: 'Reboot', action: 'reboot' } as const;
  const problems = [...configuration.problems, ...certificates.problems];
  return [...subject.notices, ...problems.map((text): Notice => ({ severity: 'warning', text, remedy }))];
}
