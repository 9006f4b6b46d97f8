import type * as vscode from 'vscode';
import { withoutCredentials } from '../../core/base';
import { nearestTarget, URI_LIST_TYPE, type Priority, type Target } from '../../core/facts';
import { PAGE_TYPE, type Project } from '../../core/project';
import type { Push } from '../../core/protocol';
import { pushedPath, type PushPlan, type Route } from '../../core/remote';
import { pathOf, type ServedRequest } from '../../network/app-server';
import type { Preview } from '../phone/preview';
import type { KnownPhone } from '../phones/entries';
import type { Serving } from '../serving/serving';
import type { Site } from '../serving/site';

const HELD = {
  page: { extension: '.xhtml', type: `${PAGE_TYPE}; charset=utf-8` },
  'uri-list': { extension: '.spipx', type: URI_LIST_TYPE },
} as const;

/** Phones that get the same push. */
export interface Batch {
  readonly phones: readonly KnownPhone[];
  readonly plan: PushPlan;
}

export interface Place {
  readonly file?: vscode.Uri;
  readonly folder?: vscode.Uri;
  readonly project?: Project;
}

/** A push that is ready to go: what it names is being served. */
export interface Parcel {
  readonly phones: readonly KnownPhone[];
  readonly push: Push;
  /** What the user should know about the way that it takes. */
  readonly advice?: string;
  /** Watches until the signal, and gives what went wrong with fetching it, if anything. */
  readonly watch?: (signal: AbortSignal) => Promise<string | undefined>;
}

/** What is not known about a phone is taken to be as in `usual`. */
export function batchesOf(
  phones: readonly KnownPhone[],
  usual: Target,
  planFor: (target: Target) => PushPlan,
): Batch[] {
  const batches = new Map<string, { phones: KnownPhone[]; plan: PushPlan }>();
  for (const phone of phones) {
    const assumed = nearestTarget(phone.model ?? usual.model, usual.firmware);
    const target = { model: assumed.model, firmware: phone.firmware ?? assumed.firmware };
    const key = [target.model.id, target.firmware.id, phone.origin === 'simulated'].join();
    const batch = batches.get(key) ?? { phones: [], plan: planFor(target) };
    batch.phones.push(phone);
    batches.set(key, batch);
  }
  return [...batches.values()];
}

export function isServed({ via }: Route): boolean {
  return via === 'file' || via === 'held';
}

/** Turns plans into pushes, and serves what they need. */
export class Delivery {
  constructor(
    private readonly preview: Preview,
    private readonly serving: Serving,
  ) {}

  /** Undefined when the user declines to serve on the LAN. */
  async prepare(batches: readonly Batch[], place: Place): Promise<Parcel[] | undefined> {
    const parcels: Parcel[] = [];
    for (const batch of batches) {
      const parcel = await this.pack(batch, place);
      if (!parcel) return undefined;
      parcels.push(parcel);
    }
    return parcels;
  }

  private async pack(
    { phones, plan: { route, priority } }: Batch,
    place: Place,
  ): Promise<Parcel | undefined> {
    const isSimulated = phones.some(({ origin }) => origin === 'simulated');
    const pointAt = async (root: string): Promise<void> => {
      if (isSimulated) (await this.preview.reveal(place.file)).simulator.serveFrom(root);
    };
    const rootAdvice = (root: string): string | undefined =>
      isSimulated ? undefined : `The phone's apps.push.serverRootURL must be ${root}.`;

    if (route.via === 'app') {
      await pointAt(route.root);
      const advice = rootAdvice(
        `${withoutCredentials(route.root)}, with a host name that the phone can reach`,
      );
      return { phones, push: urlPush(route.path, priority), advice };
    }
    if (route.via === 'push') {
      if (route.usesRoot && isSimulated) await pointAt(await this.rootForSimulator(phones, place));
      const advice = route.usesRoot ? rootAdvice('the server of what this push names') : undefined;
      return { phones, push: route.push, advice };
    }
    const site = await this.serving.siteFor(phones, place.folder);
    if (!site) return undefined;
    const root = await site.serve(place.folder);
    await pointAt(root);
    const names = route.via === 'file' ? route.names : hold(site, route);
    return {
      phones,
      push: urlPush(pushedPath(names), priority),
      advice: `It went as a URL, because ${route.why}. ${rootAdvice(root) ?? ''}`.trim(),
      watch: async (signal) =>
        fetchProblem(
          await site.app.visitsUntil(names, phones.length, signal),
          pathOf(names),
          phones.length,
          root,
        ),
    };
  }

  private async rootForSimulator(phones: readonly KnownPhone[], { folder, project }: Place): Promise<string> {
    if (project?.appUrl !== undefined) return project.appUrl.replace(/\/$/, '');
    return (await (await this.serving.siteFor(phones, folder))?.serve(folder)) ?? '';
  }
}

export function pushesOf(parcels: readonly Parcel[]): (phone: KnownPhone) => Push {
  const pushes = new Map(parcels.flatMap(({ phones, push }) => phones.map(({ id }) => [id, push] as const)));
  return ({ id, name }) => {
    const push = pushes.get(id);
    if (!push) throw new Error(`No push was planned for ${name}.`);
    return push;
  };
}

function urlPush(content: string, priority: Priority): Push {
  return { kind: 'url', priority, content };
}

function hold({ app }: Site, { subfolder, kind, text }: Extract<Route, { via: 'held' }>): string[] {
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
