import type { Sound } from '../../core/media';
import { element } from '../dom';
import { noticeElement } from '../notice';

/** Audio that is allowed also starts out suspended, and a refusal is never announced. */
const STARTUP_MS = 400;

/** Plays the phone's sounds. A browser allows that only after a click in the page, so it may ask for one. */
export class SoundPlayer {
  readonly element = element('div', { role: 'status' });
  private context: AudioContext | undefined;
  private playing: AudioBufferSourceNode | undefined;

  play({ sampleRate, samples }: Sound): void {
    if (samples.length === 0) return;
    const context = (this.context ??= this.createContext());
    const buffer = context.createBuffer(1, samples.length, sampleRate);
    buffer.getChannelData(0).set(samples);
    this.playing?.stop();
    this.playing = new AudioBufferSourceNode(context, { buffer });
    this.playing.connect(context.destination);
    this.playing.start();
    if (context.state === 'running') return;
    void context.resume();
    setTimeout(() => {
      if (context.state !== 'running') this.askForClick(context);
    }, STARTUP_MS);
  }

  private createContext(): AudioContext {
    const context = new AudioContext();
    context.onstatechange = () => {
      if (context.state === 'running') this.element.replaceChildren();
    };
    return context;
  }

  private askForClick(context: AudioContext): void {
    const button = element('button', { onclick: () => void context.resume() }, 'Turn On Sound');
    const text = 'The phone has a sound to play, which VS Code holds back until you click.';
    this.element.replaceChildren(noticeElement('info', text, button));
  }
}
