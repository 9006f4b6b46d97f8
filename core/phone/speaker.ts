import { chime } from '../audio/sound';
import { messageOf } from '../errors';
import type { PhoneContext } from './context';
import type { Loader } from './pages/loader';
import { pushOrigin } from './pages/page';
import { FetchError } from './web/web-client';

/** Makes the phone's sounds, for whoever can make them heard. */
export class Speaker {
  constructor(
    private readonly context: PhoneContext,
    private readonly loader: Loader,
  ) {}

  alert(): void {
    this.context.log.note('Sounded the alert for a push (apps.push.alertSound).');
    this.context.sounds.emit(chime());
  }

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
      const { decodeWav } = await import('../audio/wav');
      if (this.context.isDisposed) return;
      const sound = decodeWav(file, this.context.target);
      log.note(`Playing ${path}, ${(sound.samples.length / sound.sampleRate).toFixed(1)} seconds.`);
      this.context.sounds.emit(sound);
    } catch (error) {
      const isTooLarge = error instanceof FetchError && error.failure === 'too-large';
      const reason = isTooLarge ? `it is over res.finder.sizeLimit, ${limit} kB.` : messageOf(error);
      log.note(`Did not play ${path}: ${reason}`);
    }
  }
}
