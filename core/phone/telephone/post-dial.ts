import type { PhoneContext } from '../context';
import { Timer } from '../timer';
import { TALKING, type Call, type Calls } from './calls';

const PAUSE_SECONDS: Partial<Record<string, number>> = { ',': 2, p: 1 };

/** Sends the tones that a `Tel:` URI asks for, once its call is connected and for as long as it is. */
export class PostDial {
  private readonly timer: Timer;
  private readonly waiting = new Map<number, string>();
  private sendingOn: number | undefined;

  constructor(
    private readonly context: PhoneContext,
    calls: Calls,
  ) {
    this.timer = new Timer(context);
    calls.listeners.add(({ before, after }) => {
      if (before) this.follow(before.reference, after);
    });
  }

  plan(call: Call, tones: string): void {
    this.waiting.set(call.reference, tones.toLowerCase());
  }

  private follow(reference: number, call: Call | undefined): void {
    const tones = this.waiting.get(reference);
    const isTalking = call !== undefined && TALKING.includes(call.state);
    if (isTalking || !call) this.waiting.delete(reference);
    if (isTalking && tones !== undefined) {
      this.sendingOn = reference;
      this.send(tones);
    } else if (!isTalking && this.sendingOn === reference) {
      this.timer.stop();
    }
  }

  private send(tones: string): void {
    const [, now = '', pauses = '', later = ''] = /^([^,p]*)([,p]*)(.*)$/s.exec(tones) ?? [];
    const sendable = now.replace(/[^\d*#a-d]/g, '').toUpperCase();
    if (sendable !== '') this.context.log.note(`Sent the tones ${sendable}.`);
    if (later === '') return;
    const seconds = Array.from(pauses).reduce((sum, pause) => sum + (PAUSE_SECONDS[pause] ?? 0), 0);
    this.timer.start(seconds, this.send.bind(this, later));
  }
}
