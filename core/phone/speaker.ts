import { chime, type Sound } from '../media/audio/sound';
import { messageOf } from '../base/errors';
import type { PhoneContext } from './context';
import type { Loader } from './pages/loader';
import { pushOrigin } from './pages/page';
import { Timer } from './timer';
import { reach, type Origin } from './web/reach';
import { FetchError } from './web/web-client';

/** Makes the phone's sounds, for whoever can make them heard. */
export class Speaker {
  /** The first is the one that is playing. */
  private readonly waiting: { readonly path: string; readonly sound: Sound }[] = [];
  private readonly playing: Timer;
  private loading = Promise.resolve();

  constructor(
    private readonly context: PhoneContext,
    private readonly loader: Loader,
  ) {
    this.playing = new Timer(context);
  }

  alert(): void {
    this.context.log.note('Sounded the alert for a push (apps.push.alertSound).');
    this.context.sounds.emit(chime());
  }

  /** Sounds take turns, in the order in which they were asked for. */
  play(path: string, origin: Origin): void {
    const url = this.locate(path, origin);
    if (url === undefined) return;
    this.loading = this.loading.then(() => this.load(path, url));
    this.context.track(this.loading);
  }

  /** Without a server root, the folder of a local page stands in for it. */
  private locate(path: string, origin: Origin): string | undefined {
    const relative = path.replace(/^\/+/, '');
    const { base } = pushOrigin(this.context);
    if (base !== undefined) return `${base.replace(/\/+$/, '')}/${relative}`;
    const reached = origin.local
      ? reach(`./${relative}`, origin)
      : { refusal: 'apps.push.serverRootURL must be an http or https URL' };
    if ('url' in reached) return reached.url;
    this.context.log.note(`Did not play ${path}: ${reached.refusal}.`);
    return undefined;
  }

  private async load(path: string, url: string): Promise<void> {
    const { settings, log } = this.context;
    const limit = settings.number('res.finder.sizeLimit');
    try {
      const file = await this.loader.loadFile(url, limit * 1024);
      const { decodeWav } = await import('../media/audio/wav');
      if (this.context.isDisposed) return;
      this.waiting.push({ path, sound: decodeWav(file, this.context.target) });
      if (this.waiting.length === 1) this.playFirst();
    } catch (error) {
      const isTooLarge = error instanceof FetchError && error.failure === 'too-large';
      const reason = isTooLarge ? `it is over res.finder.sizeLimit, ${limit} kB.` : messageOf(error);
      log.note(`Did not play ${path}: ${reason}`);
    }
  }

  private playFirst(): void {
    const [first] = this.waiting;
    if (!first) return;
    const seconds = first.sound.samples.length / first.sound.sampleRate;
    this.context.log.note(`Playing ${first.path}, ${seconds.toFixed(1)} seconds.`);
    this.context.sounds.emit(first.sound);
    this.playing.start(seconds, () => {
      this.waiting.shift();
      this.playFirst();
    });
  }
}
