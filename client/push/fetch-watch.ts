import type { AppServer, ServedRequest } from '../../network/app-server';

/** Counts the requests for a pushed URL at the app server, from its making until `end`. */
export class FetchWatch {
  private readonly visits: ServedRequest[] = [];
  private lastStray: ServedRequest | undefined;
  private readonly stopObserving: () => void;
  private isOver = false;
  private onNews: (() => void) | undefined;

  constructor(
    /** The ids of the phones that are sent there. */
    readonly phones: ReadonlySet<string>,
    app: AppServer,
    private readonly root: string,
    private readonly path: string,
  ) {
    this.stopObserving = app.visits.add((visit) => {
      if (visit.path === path) this.visits.push(visit);
      else if (visit.refusal) this.lastStray = visit;
      this.onNews?.();
    });
  }

  readonly end = (): void => {
    this.isOver = true;
    this.stopObserving();
    this.onNews?.();
  };

  /** Waits for that many requests, or until the end, and gives what went wrong. */
  async problem(expected: number): Promise<string | undefined> {
    const { visits, root, path } = this;
    while (!this.isOver && visits.length < expected)
      await new Promise<void>((resolve) => (this.onNews = resolve));
    const refusal = visits.find((visit) => visit.refusal)?.refusal;
    if (refusal) return `The phone asked for ${path}, which was not served. ${refusal}`;
    if (visits.length >= expected) return undefined;
    const who = expected === 1 ? 'The phone has' : `${expected - visits.length} of ${expected} phones have`;
    const stray = this.lastStray ? ` There was a request for ${this.lastStray.path}.` : '';
    return (
      `${who} not fetched it. Check that apps.push.serverRootURL is ${root}, that apps.push.messageType allows ` +
      `this priority, and that no firewall blocks the port.${stray} A push below critical also waits for a call to end.`
    );
  }
}
