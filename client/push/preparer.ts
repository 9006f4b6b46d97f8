import { withoutCredentials } from '../../core/base';
import { URI_LIST_TYPE, type Priority } from '../../core/facts';
import { PAGE_TYPE } from '../../core/project';
import type { Push } from '../../core/protocol';
import { pushedPath, type Route } from '../../core/remote';
import { pathOf, type ServedRequest } from '../../network/app-server';
import type { KnownPhone, Recipients } from '../directory/known-phone';
import type { Preview } from '../preview/preview';
import type { AddressServers } from '../serving/address-servers';
import type { Serving } from '../serving/serving';
import type { PlannedPush } from './planned-push';

const HELD = {
  page: { extension: '.xhtml', type: `${PAGE_TYPE}; charset=utf-8` },
  'uri-list': { extension: '.spipx', type: URI_LIST_TYPE },
} as const;

/** A push that is ready to be sent: whatever it names is being served. */
export interface PreparedPush {
  readonly recipients: Recipients;
  readonly pushFor: (phone: KnownPhone) => Push;
  /** What the user should know about the routes that the push takes. */
  readonly advice: readonly string[];
  /** Each waits until the phones have fetched a served URL, or until the signal, and gives what went wrong. */
  readonly fetchChecks: readonly FetchCheck[];
}

type FetchCheck = (signal: AbortSignal) => Promise<string | undefined>;

/** Starts the servers that a planned push needs, and writes the push for each phone. */
export class PushPreparer {
  constructor(
    private readonly preview: Preview,
    private readonly serving: Serving,
  ) {}

  /** Whether `prepare` would ask the user before it serves the folder on the LAN. */
  needsConsent({ plans, folder }: PlannedPush): boolean {
    return plans.some(
      ({ phones, route: { via } }) =>
        (via === 'file' || via === 'held') && this.serving.needsConsent(phones, folder),
    );
  }

  /** Resolves to undefined when the user declines to serve on the LAN. */
  async prepare(planned: PlannedPush): Promise<PreparedPush | undefined> {
    const pushes = new Map<string, Push>();
    const advice = new Set<string>();
    const fetchChecks: FetchCheck[] = [];
    for (const plan of planned.plans) {
      const prepared = await this.preparePlan(plan, planned);
      if (!prepared) return undefined;
      for (const { id } of plan.phones) pushes.set(id, prepared.push);
      if (prepared.advice !== undefined) advice.add(prepared.advice);
      if (prepared.fetchCheck) fetchChecks.push(prepared.fetchCheck);
    }
    const pushFor = ({ id, name }: KnownPhone): Push => {
      const push = pushes.get(id);
      if (!push) throw new Error(`No push was planned for ${name}.`);
      return push;
    };
    return { recipients: planned.recipients, pushFor, advice: [...advice], fetchChecks };
  }

  private async preparePlan(
    { phones, route, priority }: PlannedPush['plans'][number],
    planned: PlannedPush,
  ): Promise<{ push: Push; advice?: string; fetchCheck?: FetchCheck } | undefined> {
    const isSimulated = phones.some(({ origin }) => origin === 'simulated');
    const pointAt = async (root: string): Promise<void> => {
      if (isSimulated) (await this.preview.reveal(planned.file)).simulator.serveFrom(root);
    };
    const rootAdvice = (root: string): string | undefined =>
      isSimulated ? undefined : `The phone's apps.push.serverRootURL must be ${root}.`;

    if (route.via === 'app') {
      await pointAt(route.root);
      const advice = rootAdvice(
        `${withoutCredentials(route.root)}, with a host name that the phone can reach`,
      );
      return { push: urlPush(route.path, priority), advice };
    }
    if (route.via === 'push') {
      if (route.usesRoot && isSimulated) await pointAt(await this.rootForSimulator(phones, planned));
      const advice = route.usesRoot ? rootAdvice('the server of what this push names') : undefined;
      return { push: route.push, advice };
    }
    const servers = await this.serving.serversFor(phones, planned.folder);
    if (!servers) return undefined;
    const root = await servers.serve(planned.folder);
    await pointAt(root);
    const names = route.via === 'file' ? route.names : hold(servers, route);
    return {
      push: urlPush(pushedPath(names), priority),
      advice: `It went as a URL, because ${route.why}. ${rootAdvice(root) ?? ''}`.trim(),
      fetchCheck: async (signal) =>
        fetchProblem(
          await servers.app.visitsUntil(names, phones.length, signal),
          pathOf(names),
          phones.length,
          root,
        ),
    };
  }

  private async rootForSimulator(
    phones: readonly KnownPhone[],
    { folder, project }: PlannedPush,
  ): Promise<string> {
    if (project?.appUrl !== undefined) return project.appUrl.replace(/\/$/, '');
    return (await (await this.serving.serversFor(phones, folder))?.serve(folder)) ?? '';
  }
}

function urlPush(content: string, priority: Priority): Push {
  return { kind: 'url', priority, content };
}

function hold({ app }: AddressServers, { subfolder, kind, text }: Extract<Route, { via: 'held' }>): string[] {
  const { extension, type } = HELD[kind];
  // The text is held as UTF-8, whatever its declaration says.
  const bytes = new TextEncoder().encode(text.replace(/^(<\?xml[^>]*encoding\s*=\s*["'])[^"']*/, '$1UTF-8'));
  return app.hold(subfolder, extension, { type, bytes });
}

function fetchProblem(
  visits: readonly ServedRequest[],
  path: string,
  expected: number,
  root: string,
): string | undefined {
  const hits = visits.filter((visit) => visit.path === path);
  const refused = hits.find(({ refusal }) => refusal);
  if (refused) return `The phone asked for ${path}, which was not served. ${refused.refusal ?? ''}`;
  if (hits.length >= expected) return undefined;
  const who = expected === 1 ? 'The phone has' : `${expected - hits.length} of ${expected} phones have`;
  const stray = visits.find((visit) => visit.path !== path);
  return (
    `${who} not fetched ${root}${path}.${stray ? ` There was a request for ${stray.path}.` : ''} ` +
    `Check that apps.push.serverRootURL is ${root}, that apps.push.messageType allows this priority, and that ` +
    'no firewall blocks the port. A push below critical also waits for a call to end.'
  );
}
