import type { Project } from '../project/project';
import { everyPriority } from '../config/values';
import type { Target } from '../facts/target';

/** What makes a phone without configuration files take every push step, and fetch a pushed path from the app. */
export function pushDefaults({ firmware }: Target, project: Project | undefined): Map<string, string> {
  return new Map([
    ['apps.push.messageType', everyPriority(firmware)],
    ['apps.push.serverRootURL', project?.appUrl?.replace(/\/$/, '') ?? ''],
  ]);
}
