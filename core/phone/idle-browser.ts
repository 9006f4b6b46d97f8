import type { Rect } from '../facts/displays';
import { visibleLines } from '../screen/layout/visible-lines';
import { RESTING_VIEW, type PageLayout, type PageView } from '../screen/page';
import type { PhoneContext } from './context';
import { Loader, URI_LIST_IGNORED } from './pages/loader';
import { Page, type ReceivedPage } from './pages/page';
import type { ScreenContent } from './screen';
import { Timer } from './timer';

/** The browser in the window of the idle screen. It takes no input, and reloads by itself. */
export class IdleBrowser {
  private readonly loader: Loader;
  private readonly reloadTimer: Timer;
  private url: string | undefined;
  private page: Page | undefined;
  private latest: Page | undefined;
  private loading: AbortController | undefined;

  constructor(private readonly context: PhoneContext) {
    this.loader = new Loader(context);
    this.reloadTimer = new Timer(context);
  }

  get received(): ReceivedPage | undefined {
    return this.page?.received('idle');
  }

  /** Why the latest load went wrong, also when the window has kept an earlier page. */
  get failure(): string | null {
    return this.latest?.failure ?? null;
  }

  open(url: string): void {
    this.url = url;
    this.context.track(this.load(url, { keepOnFailure: false }));
  }

  close(): void {
    this.reloadTimer.stop();
    this.loading?.abort();
    this.url = this.page = this.latest = undefined;
    this.context.changed();
  }

  reload(): void {
    if (this.url !== undefined) this.open(this.url);
  }

  async retarget(): Promise<void> {
    await this.page?.decodeImages();
    this.context.changed();
  }

  /** Undefined while there is no page. */
  window(): { page: Page; area: Rect; layout: PageLayout; view: PageView } | undefined {
    const { model, firmware } = this.context.target;
    const area = model.display.idleWindow[firmware.id];
    return this.page && { page: this.page, area, layout: this.page.layout(area), view: RESTING_VIEW };
  }

  content(): ScreenContent {
    const shown = this.window();
    return {
      url: this.page?.url ?? null,
      lines: shown
        ? visibleLines(shown.layout, shown.view, shown.area.height, this.context.target.model.colours)
        : [],
      focus: null,
      error: this.page?.error ?? null,
    };
  }

  private async load(url: string, { keepOnFailure }: { keepOnFailure: boolean }): Promise<void> {
    this.reloadTimer.stop();
    this.loading?.abort();
    const { signal } = (this.loading = new AbortController());
    const loaded = await this.loader.load({ url }, signal);
    if (signal.aborted) return;
    if (loaded instanceof Page) this.take(loaded, keepOnFailure);
    else this.context.log.note(URI_LIST_IGNORED);
    this.planReload(loaded instanceof Page && !loaded.content.failed ? loaded : undefined);
  }

  private take(page: Page, keepOnFailure: boolean): void {
    this.latest = page;
    this.context.changed();
    if (keepOnFailure && page.content.failed && this.page && !this.page.content.failed) {
      this.context.log.note('The idle window keeps what it had.');
      return;
    }
    this.page = page;
    const inert = page.elements.find(({ name }) => ['a', 'input', 'softkey'].includes(name));
    if (inert)
      this.context.log.note(`The idle window takes no input, so its <${inert.name}> does nothing.`, page.url);
  }

  /** The header of a page that loaded wins over the parameter. */
  private planReload(page: Page | undefined): void {
    const { url, seconds } = page?.content.refresh ?? {
      url: this.url,
      seconds: this.context.settings.number('mb.idleDisplay.refresh'),
    };
    if (!page && seconds === 0) {
      this.context.log.note('The idle window will not try again, because mb.idleDisplay.refresh is 0.');
    }
    if (url === undefined || seconds === 0) return;
    this.reloadTimer.start(seconds, () => {
      this.context.track(this.load(url, { keepOnFailure: true }));
    });
  }
}
