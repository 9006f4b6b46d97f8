import { setTimeout as pause } from 'node:timers/promises';
import { InputError, Listeners } from '../../core/base';
import { NOT_DRAWN } from '../../core/facts';
import { differenceOf, type Bitmap } from '../../core/media';
import { HttpTransport } from '../../network/transport';
import type { ScreensState } from '../../webview/console/messages';
import type { KnownPhone } from '../directory/known-phone';
import type { PushSender } from '../push/sender';
import type { RemoteControl } from '../remote/remote-control';
import { saveDifference, type Difference } from './difference-report';
import { drawPush } from './draw-push';
import { distinctTargets } from './review';

/** A phone answers a push before it has drawn it. */
const DRAWING_MS = 1500;
/** Half a step of the 16 greys, since a phone may round its shades in another way. */
const TOLERANCE = 8;

/** Fetches a phone's own screen, and compares it with our drawing of the latest push to that phone. */
export class Screens {
  readonly changes = new Listeners();
  state: ScreensState | undefined;
  private difference: Difference | undefined;

  constructor(
    private readonly remote: RemoteControl,
    private readonly sender: PushSender,
    private readonly signal: AbortSignal,
  ) {}

  /** Only for a real phone whose login for captures is stored, so that a push never leads to another question. */
  async followPush(): Promise<void> {
    const [only, ...others] = this.sender.finished;
    if (!only?.result.delivered || others.length > 0 || only.phone.origin === 'simulated') return;
    if ((await this.remote.logins.known([only.phone], 'capture')).size === 0) return;
    await pause(DRAWING_MS);
    if (!this.signal.aborted) await this.capture(only.phone.id);
  }

  async capture(id: string): Promise<void> {
    this.difference = undefined;
    this.show({ phone: id, status: { state: 'busy', message: 'Fetching the screen…' } });
    try {
      const result = await this.remote.capture(id, this.signal);
      const [phone] = this.remote.find(id).phones;
      if (result.ok && phone)
        this.show({ phone: id, captured: result.picture, ...(await this.compare(phone, result.picture)) });
      else if (!result.ok) this.show({ phone: id, status: { state: 'bad', message: result.message } });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.show({ phone: id, status: { state: 'bad', message: error.message } });
    }
  }

  async report(): Promise<void> {
    if (!this.difference) throw new InputError('Push a page to the phone, and fetch its screen first.');
    await saveDifference(this.difference);
  }

  private async compare(phone: KnownPhone, captured: Bitmap): Promise<Omit<ScreensState, 'phone'>> {
    const alone = (message: string) => ({ status: { state: 'good', message } as const });
    const accepted = this.sender.acceptedBy(phone);
    const device = await this.remote.describeDevice(phone, this.signal);
    const [target] = distinctTargets(this.remote.find(phone.id).phones, await this.remote.assumedTarget());
    if (!accepted || !target)
      return alone('Push a page to this phone, to see our drawing of it beside this.');
    if (!target.model.hasMicrobrowser) return alone(NOT_DRAWN);
    const transport = new HttpTransport();
    const { picture: drawn, page } = await drawPush(accepted.push, target, {
      root: accepted.root,
      transport,
    });
    if (!page) return alone('The latest push has no page that could be fetched and drawn here.');
    const isSameSize = drawn.width === captured.width && drawn.height === captured.height;
    const { count = 0, picture: difference } = isSameSize ? differenceOf(drawn, captured, TOLERANCE) : {};
    this.difference = { captured, drawn, difference, page: page.bytes, target, device };
    const message = isSameSize
      ? `${count} of ${drawn.width * drawn.height} pixels differ from our ${target.model.name}.`
      : `This screen has another size than a ${target.model.name}'s. Press Test connection to learn the model.`;
    return { drawn, difference, status: { state: isSameSize && count === 0 ? 'good' : 'warning', message } };
  }

  private show(state: ScreensState): void {
    this.state = state;
    this.changes.emit();
  }
}
