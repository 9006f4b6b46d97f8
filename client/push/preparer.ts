import { withoutCredentials } from '../../core/base';
import { URI_LIST_TYPE, type Priority } from '../../core/facts';
import { PAGE_TYPE } from '../../core/project';
import type { Push } from '../../core/protocol';
import { pushedPath, type Route } from '../../core/remote';
import { pathOf } from '../../network/app-server';
import type { KnownPhone, Recipients } from '../directory/known-phone';
import type { Preview } from '../preview/preview';
import type { AddressServers } from '../serving/address-servers';
import type { Serving } from '../serving/serving';
import { FetchWatch } from './fetch-watch';
import { ForeignRoots } from './foreign-roots';
import type { PlannedPush } from './planned-push';

const HELD = {
  page: { extension: '.xhtml', type: `${PAGE_TYPE}; charset=utf-8` },
  'uri-list': { extension: '.spipx', type: URI_LIST_TYPE },
} as const;

/** A push that is ready to be sent: whatever it names is being served. */
export interface PreparedPush {
  readonly recipients: Recipients;
  readonly pushFor: (phone: KnownPhone) => Push;
  /** The server root at which the phone has to look for a pushed URL, where that is known. */
  readonly rootFor?: (phone: KnownPhone) => string | undefined;
  /** What the user should know about the routes that the push takes. */
  readonly advice: readonly string[];
  /** Starts to watch for the real phones to fetch what is served for them. */
  readonly watchFetches?: () => FetchWatch[];
}

interface PreparedPlan {
  readonly push: Push;
  readonly root?: string;
  readonly advice?: string;
  readonly watchFetch?: () => FetchWatch;
}

/** Starts the servers that a planned push needs, and writes the push for each phone. */
export class PushPreparer {
  private readonly foreignRoots = new ForeignRoots();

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

  /** Resolves to undefined when the user declines to serve on the LAN, or to send what cannot be fetched. */
  async prepare(planned: PlannedPush): Promise<PreparedPush | undefined> {
    if (!(await this.foreignRoots.confirm(planned, this.preview.session?.choices.configuration.values)))
      return undefined;
    const pushes = new Map<string, PreparedPlan>();
    const advice = new Set<string>();
    const watchers: (() => FetchWatch)[] = [];
    for (const plan of planned.plans) {
      const prepared = await this.preparePlan(plan, planned);
      if (!prepared) return undefined;
      for (const { id } of plan.phones) pushes.set(id, prepared);
      if (prepared.advice !== undefined) advice.add(prepared.advice);
      if (prepared.watchFetch) watchers.push(prepared.watchFetch);
    }
    const pushFor = ({ id, name }: KnownPhone): Push => {
      const push = pushes.get(id)?.push;
      if (!push) throw new Error(`No push was planned for ${name}.`);
      return push;
    };
    const rootFor = ({ id }: KnownPhone) =>
      pushes.get(id)?.root ?? planned.project?.appUrl?.replace(/\/$/, '');
    const watchFetches = () => watchers.map((watch) => watch());
    return { recipients: planned.recipients, pushFor, rootFor, advice: [...advice], watchFetches };
  }

  private async preparePlan(
    { phones, route, priority }: PlannedPush['plans'][number],
    planned: PlannedPush,
  ): Promise<PreparedPlan | undefined> {
    const isSimulated = phones.some(({ origin }) => origin === 'simulated');
    const pointAt = async (root: string): Promise<void> => {
      if (isSimulated) (await this.preview.reveal(planned.file)).office.serveFrom(root);
    };
    const rootAdvice = (root: string): string | undefined =>
      isSimulated ? undefined : `It works only if the phone's apps.push.serverRootURL is ${root}.`;

    if (route.via === 'app') {
      await pointAt(route.root);
      const advice = rootAdvice(
        `${withoutCredentials(route.root)}, with a host name that the phone can reach`,
      );
      return { push: urlPush(route.path, priority), root: route.root, advice };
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
      root,
      advice: `It went as a URL, because ${route.why}.`,
      // A simulated phone says itself what has become of the push.
      watchFetch: isSimulated
        ? undefined
        : () => new FetchWatch(new Set(phones.map(({ id }) => id)), servers.app, root, pathOf(names)),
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
