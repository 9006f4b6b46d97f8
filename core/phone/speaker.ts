import { messageOf } from '../errors';
import type { PhoneContext } from './context';
import { Listeners } from './listeners';
import type { Loader } from './pages/loader';
import { pushOrigin } from './pages/page';
import { FetchError } from './web/web-client';

/** Fetches the files of `Play:` URIs, for whoever can make them heard. */
export class Speaker {
  readonly listeners = new Listeners<[file: Uint8Array]>();

  constructor(
    private readonly context: PhoneContext,
    private readonly loader: Loader,
  ) {}

  async play(path: string): Promise<void> {
    const { settings, log } = this.context;
    const { base } = pushOrigin(this.context);
    if (base === undefined) {
      log.note(`Did not play ${path}: apps.push.serverRootURL must be an http or https URL.`);
      return;
    }
    const url = `${base.replace(/\/+$/, '')}/${path.replace(/^\/+/, '')}`;
    const limit = settings.number('res.finder.sizeLimit');
    try {
      const file = await this.loader.loadFile(url, limit * 1024);
      log.note(`Playing ${path}.`);
      this.listeners.emit(file);
    } catch (error) {
      const isTooLarge = error instanceof FetchError && error.failure === 'too-large';
      const reason = isTooLarge ? `it is over res.finder.sizeLimit, ${limit} kB.` : messageOf(error);
      log.note(`Did not play ${path}: ${reason}`);
    }
  }
}
