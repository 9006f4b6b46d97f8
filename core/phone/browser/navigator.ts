import type { PhoneContext } from '../context';
import { Loader, URI_LIST_IGNORED } from '../pages/loader';
import { Page, type PageRequest } from '../pages/page';
import { Timer } from '../timer';
import type { Refresh } from '../web/headers';
import { OpenPage } from './open-page';

/** What a page does to the history when it arrives. `in-place` also keeps the user's place and input. */
type Arrival = 'forward' | 'back' | 'replace' | 'in-place';

interface Load {
  readonly request: PageRequest;
  readonly arrival: Arrival;
  readonly controller: AbortController;
}

const HISTORY_LENGTH = 50;

/** Decides which page the main browser has: loads, history and `Refresh`. */
export class Navigator {
  readonly loader: Loader;
  /** Counts the pages that have arrived, but for those reloaded in place. */
  visits = 0;
  private readonly refreshTimer: Timer;
  private readonly history: PageRequest[] = [];
  private opened: OpenPage | undefined;
  /** While edits have broken a page, this is its last version that drew, with the user's place in it. */
  private lastDrawn: OpenPage | undefined;
  private load: Load | undefined;
  private lastTicket = 0;
  private newestChoice = 0;

  constructor(private readonly context: PhoneContext) {
    this.loader = new Loader(context);
    this.refreshTimer = new Timer(context);
  }

  /** Blank before the first page. */
  get current(): OpenPage {
    return (this.opened ??= new OpenPage(new Page(this.context, {}), this.context.target.model));
  }

  get hasPage(): boolean {
    return this.request !== undefined || this.load !== undefined;
  }

  get isBusy(): boolean {
    return this.load !== undefined && this.load.arrival !== 'in-place';
  }

  go(request: PageRequest): void {
    this.choose(request, 'forward');
  }

  /** Returns false when there is no earlier page. */
  back(): boolean {
    const previous = this.history.at(-1);
    if (previous) this.choose(previous, 'back');
    return previous !== undefined;
  }

  refresh(): void {
    if (this.load && this.isBusy) this.choose(this.load.request, this.load.arrival);
    else if (this.request) this.choose(this.request, 'replace');
    else this.context.log.note('Ignored Refresh: there is no page to load again.');
  }

  reloadInPlace(): void {
    const { request, arrival } = this.load ?? { request: this.request, arrival: 'in-place' };
    if (!request) return;
    if ('form' in request)
      this.context.log.note('Did not post the form again by itself. Press Refresh.', request.url);
    else this.start(request, arrival);
  }

  stop(): void {
    this.load?.controller.abort();
    this.load = undefined;
    this.context.changed();
  }

  /** The Stop key. With no page to fall back on, the screen says so, and Refresh tries again. */
  abandon(): void {
    const request = this.load?.request;
    this.stop();
    if (request) this.fillBlank(request, 'Stopped', 'The page was stopped before it arrived.');
  }

  say(message: string): void {
    this.reserve()(new Page(this.context, { message }));
  }

  /**
   * For a page that loads in the background. The function shows it and returns true, unless a page that
   * was asked for later has won in the meantime.
   */
  reserve(): (page: Page) => boolean {
    const ticket = ++this.lastTicket;
    return (page) => {
      if (ticket < this.newestChoice) return false;
      this.newestChoice = ticket;
      this.stop();
      this.show(page, 'forward');
      return true;
    };
  }

  /** The text follows the new model at once, and the images when they are decoded for it. */
  async retarget(): Promise<void> {
    const page = this.opened?.page;
    if (!page) return;
    this.open(page, 'in-place');
    if (page.imageFiles.size === 0) return;
    await page.decodeImages();
    if (this.opened?.page === page) this.open(page, 'in-place');
  }

  private get request(): PageRequest | undefined {
    return this.opened?.page.content.request;
  }

  private choose(request: PageRequest, arrival: Arrival): void {
    this.newestChoice = ++this.lastTicket;
    this.start(request, arrival);
  }

  private start(request: PageRequest, arrival: Arrival): void {
    this.load?.controller.abort();
    this.load = { request, arrival, controller: new AbortController() };
    if (this.isBusy) this.context.changed();
    this.context.track(this.finish(this.load));
  }

  private async finish({ request, arrival, controller: { signal } }: Load): Promise<void> {
    try {
      const loaded = await this.loader.load(request, signal);
      if (signal.aborted) return;
      if (loaded instanceof Page) this.show(loaded, arrival);
      else this.ignoreUriList(request);
    } finally {
      if (!signal.aborted) this.stop();
    }
  }

  private ignoreUriList(request: PageRequest): void {
    this.context.log.note(URI_LIST_IGNORED);
    this.fillBlank(request, 'Unable to show page', URI_LIST_IGNORED);
  }

  /** For a load that brought no page. An earlier page stays, if there is one. */
  private fillBlank(request: PageRequest, message: string, cause: string): void {
    if (!this.request)
      this.show(new Page(this.context, { request, message, failed: true, cause }), 'replace');
  }

  private show(page: Page, arrival: Arrival): void {
    if (arrival !== 'in-place') this.visits++;
    if (arrival === 'back') this.history.pop();
    if (arrival === 'forward') this.remember(this.request);
    this.open(page, arrival);

    this.refreshTimer.stop();
    if (page.content.refresh) this.planRefresh(page.content.refresh);
  }

  /** It repeats until another page arrives, so that a load which is stopped does not end the refreshing. */
  private planRefresh(refresh: Refresh): void {
    this.refreshTimer.start(refresh.seconds, () => {
      this.planRefresh(refresh);
      if (!this.load) this.start({ url: refresh.url }, 'replace');
    });
  }

  private open(page: Page, arrival: Arrival): void {
    if (arrival !== 'in-place') this.lastDrawn = undefined;
    this.opened = new OpenPage(page, this.context.target.model, this.lastDrawn);
    if (page.error === null) this.lastDrawn = this.opened;
    this.context.changed();
  }

  /** Back never posts a form again. */
  private remember(request: PageRequest | undefined): void {
    if (!request) return;
    const length = this.history.push('url' in request ? { url: request.url } : request);
    if (length > HISTORY_LENGTH) this.history.shift();
  }
}
