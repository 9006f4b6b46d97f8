import { URI_LIST_TYPE } from '../../facts/uris';
import type { InternalUri } from '../../protocol/internal-uri';
import { isUriListType } from '../../protocol/push-message';
import { looksLikeUriList, parseUriList } from '../../protocol/uri-list';
import { withoutCredentials } from '../../base/urls';
import type { Navigator } from '../browser/navigator';
import type { PhoneContext } from '../context';
import { Page, pushOrigin, type PageRequest } from '../pages/page';
import { PushQueue, type IncomingPush, type PushOutcome } from './queue';

/** What pushes ask of the rest of the phone. */
interface PushHost {
  isIdle(): boolean;
  alert(): void;
  showBrowser(): void;
  run(uri: InternalUri): void;
}

/** Carries out pushes: shows their pages and runs their URI lists. */
export class PushReceiver {
  /** Why the latest push has not done what it was sent for. A real phone keeps that to itself. */
  setback: string | undefined;
  private readonly queue: PushQueue;
  /** The page of the last push from the queue, until the user leaves it. The next one waits for that. */
  private beingRead: Page | undefined;
  private draining = false;

  constructor(
    private readonly context: PhoneContext,
    private readonly navigator: Navigator,
    private readonly host: PushHost,
  ) {
    this.queue = new PushQueue(context, this.note.bind(this));
  }

  receive(push: IncomingPush): PushOutcome {
    const { model } = this.context.target;
    this.setback = undefined;
    if (!model.xmlApi) {
      this.note(`Refused a push: the ${model.name} takes none.`);
      return 'filtered';
    }
    const outcome = this.queue.admit(push, this.host.isIdle());
    if (outcome === 'shown') this.context.track(this.carryOut(push));
    return outcome;
  }

  /** Call it when the last call ends, and when the user leaves the browser. */
  advance(): void {
    this.beingRead = undefined;
    // The keys of a URI list may be about to start another call.
    this.context.track(Promise.resolve().then(() => this.drain()));
  }

  forgetLastPriority(): void {
    this.queue.forgetLastPriority();
  }

  wentBackFrom(page: Page): void {
    if (page === this.beingRead) this.advance();
  }

  private async drain(): Promise<void> {
    while (!this.context.isDisposed && !this.draining && !this.beingRead && this.host.isIdle()) {
      const push = this.queue.take();
      if (!push) return;
      this.draining = true;
      this.beingRead = await this.carryOut(push).finally(() => (this.draining = false));
    }
  }

  /** Resolves to the page that it put on the screen, if any. */
  private async carryOut(push: IncomingPush): Promise<Page | undefined> {
    if (this.context.settings.flag('apps.push.alertSound')) this.host.alert();
    if (push.kind === 'url') {
      const url = this.joinedUrl(push.content);
      return url === undefined ? undefined : this.load({ url });
    }
    if (!push.isServedList && !this.isUriList(push)) return this.load({ data: push.content });
    this.runList(push.content);
    return undefined;
  }

  private joinedUrl(path: string): string | undefined {
    if (pushOrigin(this.context).base !== undefined) {
      return this.context.settings.text('apps.push.serverRootURL') + path.trim();
    }
    this.note(`Dropped the push of "${path}": apps.push.serverRootURL must be an http or https URL.`);
    return undefined;
  }

  private isUriList({ content, contentType }: IncomingPush): boolean {
    const { firmware } = this.context.target;
    const isTyped = isUriListType(contentType);
    if (firmware.uriListInData && isTyped) {
      if (!content.includes('<')) return true;
      this.note(
        `The push has the type of a URI list, ${URI_LIST_TYPE}, but holds markup. It shows as a page.`,
      );
    } else if (looksLikeUriList(content, firmware)) {
      const cure = firmware.uriListInData
        ? `send it with Content-Type: ${URI_LIST_TYPE}`
        : `on firmware ${firmware.id}, serve it as ${URI_LIST_TYPE} and push its URL`;
      this.note(`The push looks like a list of internal URIs, but shows as a page. To run it, ${cure}.`);
    }
    return false;
  }

  private async load(request: PageRequest): Promise<Page | undefined> {
    const show = this.navigator.reserve();
    const loaded = await this.navigator.loader.load(request);
    const name = 'url' in request ? `the push of ${withoutCredentials(request.url)}` : 'a data push';
    if (!(loaded instanceof Page)) {
      this.runList(loaded.uriList);
    } else if (loaded.content.failed) {
      this.note(`Dropped ${name}, which did not load. That is apps.push.serverRootURL plus the pushed text.`);
    } else if (show(loaded)) {
      this.host.showBrowser();
      if (loaded.error !== null) this.setback = `The screen shows "${loaded.error}" in place of the page.`;
      return loaded;
    } else {
      this.note(`Dropped ${name}: a newer page was opened while it loaded.`);
    }
    return undefined;
  }

  private runList(text: string): void {
    if (this.context.access.isLocked) {
      this.note('Ran nothing of the pushed list: the phone is locked.');
      return;
    }
    const { uris, rejection } = parseUriList(text, this.context.target.firmware);
    if (rejection) this.note(`Ran nothing of the pushed list. ${rejection}`);
    for (const uri of uris) this.host.run(uri);
  }

  private note(message: string): void {
    this.setback = this.context.log.secrets.hide(message);
    this.context.log.note(message);
  }
}
