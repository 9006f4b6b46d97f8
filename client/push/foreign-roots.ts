import { isValidWebUrl, withoutCredentials } from '../../core/base';
import { resolveTarget } from '../../core/facts';
import type { Project } from '../../core/project';
import { projectParameters } from '../../network/configuration';
import { confirm } from '../directory/dialogs';
import { configuredPort } from '../serving/address-servers';
import type { PlannedPush } from './planned-push';

const ROOT = 'apps.push.serverRootURL';

/** A phone looks for every pushed URL at its one server root. If that is the user's app, our app server is out of reach. */
export class ForeignRoots {
  private readonly accepted = new Set<string>();

  /** Asks once for each root. `simulated` holds the values of the simulated phone's configuration files. */
  async confirm(
    { plans, project, recipients }: PlannedPush,
    simulated: ReadonlyMap<string, string> | undefined,
  ): Promise<boolean> {
    for (const { phones, route } of plans) {
      if (route.via !== 'file' && route.via !== 'held') continue;
      const isSimulated = phones.some(({ origin }) => origin === 'simulated');
      const configured = (isSimulated ? simulated : await realValues(project))?.get(ROOT)?.trim();
      const root = configured ?? (isSimulated ? undefined : project?.appUrl);
      if (!root || !isForeign(root) || this.accepted.has(root)) continue;
      const cause = configured
        ? `Its ${ROOT} is`
        : `It probably has the project's app as its ${ROOT}, which is`;
      const detail =
        `The push has to go as a URL, because ${route.why}. ${cause} ${withoutCredentials(root)}, and the ` +
        'content is not there.\n\nPut the content into a file on that server and push its path as a URL. Or point ' +
        `${ROOT} at port ${configuredPort('appPort')} of this machine.`;
      if (!(await confirm(`${recipients.name} cannot fetch this push.`, detail, 'Push Anyway'))) return false;
      this.accepted.add(root);
    }
    return true;
  }
}

/** Configuration that cannot be read has its own diagnostics, and is no reason to hold up a push. */
function realValues(project: Project | undefined): Promise<ReadonlyMap<string, string> | undefined> {
  return projectParameters(project, resolveTarget(project?.models[0]?.id)).catch(() => undefined);
}

function isForeign(root: string): boolean {
  return isValidWebUrl(root) && Number(new URL(root).port) !== configuredPort('appPort');
}
