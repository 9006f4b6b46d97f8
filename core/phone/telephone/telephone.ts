import type { CallVerb, KeyName } from '../../facts/uris';
import type { TelUri } from '../../protocol/internal-uri';
import type { PhoneContext } from '../context';
import { Timer } from '../timer';
import { CallLists } from './call-lists';
import type { CallEnd, CallNetwork, Subscriber } from './call-network';
import { CALLING, Calls, ON_HOLD, TALKING, type Call, type Party } from './calls';
import { Consultations } from './consultations';
import { Dialler } from './dialler';
import { linesOf, type Line } from './lines';
import { PostDial } from './post-dial';

export const LOUDEST = 10;
const VOLUME_BAR_SECONDS = 2;

/** Lines, calls and audio: the phone without its browsers. */
export class Telephone implements Subscriber {
  readonly calls: Calls;
  readonly lists: CallLists;
  readonly dialler: Dialler;
  readonly consultations: Consultations;
  doNotDisturb = false;
  /** The number that every incoming call goes to instead. */
  forwardTo: string | undefined;
  /** True for a moment after a volume key. */
  showsVolume = false;
  muted = false;
  volume = LOUDEST / 2;
  /** Undefined while the phone is on hook. */
  audioPath: 'Handsfree' | 'Headset' | undefined;
  lastDialled: string | undefined;
  private readonly postDial: PostDial;
  private readonly volumeTimer: Timer;
  private readonly silenced = new WeakSet<Call>();
  private readonly network: CallNetwork;
  private known: { readonly settings: unknown; readonly lines: readonly Line[] } | undefined;

  constructor(private readonly context: PhoneContext) {
    const network = (this.network = context.exchange);
    this.calls = new Calls(context.clock, (call) => {
      network.place({ subscriber: this, call });
    });
    this.lists = new CallLists(this.calls);
    this.dialler = new Dialler(context, this);
    this.consultations = new Consultations(this, network);
    this.postDial = new PostDial(context, this.calls);
    this.volumeTimer = new Timer(context);
    this.calls.listeners.add(() => {
      const active = this.calls.find(...TALKING, ...CALLING);
      if (active && !active.isOnHook) this.audioPath ??= 'Handsfree';
      else if (!this.calls.find(...ON_HOLD)) [this.audioPath, this.muted] = [undefined, false];
      context.changed();
    });
  }

  get isIdle(): boolean {
    return this.calls.current === undefined;
  }

  /** By line key, from 1. The exchange asks every phone for them at each call, so they are kept. */
  get lines(): readonly Line[] {
    const { settings } = this.context;
    if (this.known?.settings !== settings) this.known = { settings, lines: linesOf(this.context) };
    return this.known.lines;
  }

  get freeLine(): number | undefined {
    return this.lines.findIndex((_, index) => !this.calls.onLine(index + 1)) + 1 || undefined;
  }

  get isRinging(): boolean {
    const sounds = this.calls.all.some((call) => call.state === 'Offering' && !this.silenced.has(call));
    return sounds && !this.calls.find(...TALKING, ...CALLING);
  }

  /** A call from outside the office. */
  ring(caller: Party, line = this.freeLine ?? 1): void {
    if (this.forwardTo === undefined) {
      this.accept(caller, line);
      return;
    }
    this.note(`Forwarded the call from ${caller.number} to ${this.forwardTo}.`);
    this.network.admit(caller, this.forwardTo);
  }

  /** It rings on the key of that line which has the fewest calls. */
  offer(caller: Party, extension: string): Call | undefined {
    const [best] = this.lines
      .map((line, index) => ({ line, key: index + 1 }))
      .filter(({ line }) => line.extension === extension)
      .map((place) => ({ ...place, load: this.calls.all.filter(({ line }) => line === place.key).length }))
      .sort((a, b) => a.load - b.load);
    if (best && best.load < best.line.callsPerKey) return this.accept(caller, best.key);
    this.turnAway(caller, 'the line has no room for another call');
    return undefined;
  }

  forward(call: Call, number: string): void {
    this.note(`Forwarded the call from ${call.remote.number} to ${number}.`);
    this.network.redirect({ subscriber: this, call }, number);
  }

  /** The same call on another phone of the office. */
  otherEndOf(call: Call): CallEnd | undefined {
    return this.network.otherEndOf({ subscriber: this, call });
  }

  /** Takes the call that rings. False when there is none. */
  answer(): boolean {
    return this.actOn(this.calls.find('Offering'), 'Answer');
  }

  /** Ends the call on the screen. False when there is none. */
  hangUp(): boolean {
    const call = this.calls.current;
    if (call) this.calls.end(call);
    return call !== undefined;
  }

  newCall(): void {
    const waiting = this.calls.find('Dialtone');
    if (waiting) this.goOffHook(waiting);
    else this.calls.seize(this.freeLine ?? 1);
  }

  place({ number, line, extension, postDial = '' }: TelUri): void {
    const tones = [extension, postDial].filter(Boolean).join(',');
    const { target, settings } = this.context;
    const waiting = this.calls.find('Dialtone');
    const chosen = line ?? waiting?.line ?? this.freeLine ?? 1;
    if (chosen > this.lines.length) {
      this.note(`Did not call ${number}: ${this.whyNoLine(chosen)}.`);
    } else if (waiting?.line !== chosen && this.calls.onLine(chosen) && !target.firmware.extendedTel) {
      this.note(`Did not call ${number}: ${line ? `line ${line} is` : 'every line is'} busy.`);
    } else {
      const call = waiting?.line === chosen ? waiting : this.calls.seize(chosen);
      const usesMap =
        settings.has('dialplan.applyToTelUriDial') && settings.flag('dialplan.applyToTelUriDial');
      this.send(call, usesMap ? this.dialler.replaced(call, number) : number, tones);
    }
  }

  send(call: Call, number: string, tones = ''): void {
    if (this.consultations.transferBlindly(call, number)) return;
    this.lastDialled = number;
    this.note(`Calling ${number} on line ${call.line}${tones ? `, to send ${tones} once connected` : ''}.`);
    if (tones) this.postDial.plan(call, tones);
    this.calls.send(this.calls.enterNumber(call, number));
  }

  dial(character: string): void {
    const { current } = this.calls;
    if (current && TALKING.includes(current.state)) {
      this.note(`Sent the tone ${character}.`);
    } else if (current && current.state !== 'Dialtone' && !ON_HOLD.includes(current.state)) {
      this.note(`Ignored the dial pad key ${character}: the call has not been answered.`);
    } else {
      const call = this.calls.find('Dialtone') ?? this.calls.seize(this.freeLine ?? 1, { isOnHook: true });
      this.dialler.add(call, character);
    }
  }

  pressLine(line: number): void {
    const call = this.calls.onLine(line);
    const keyed = this.calls.all.find(({ isOnHook }) => isOnHook);
    if (line > this.lines.length) this.note(`Ignored Line${line}: ${this.whyNoLine(line)}.`);
    else if (keyed && (!call || call === keyed)) this.goOffHook(keyed, line);
    else if (!call) this.calls.seize(line);
    else if (call.state === 'Offering') this.calls.connect(call);
    else if (ON_HOLD.includes(call.state)) this.calls.resume(call);
    else this.note(`Ignored Line${line}: the line is in use.`);
  }

  /** Returns false for a key that does nothing to the telephone as it is now. */
  press(key: KeyName): boolean {
    const call = this.calls.current;
    switch (key) {
      case 'Handsfree':
      case 'Headset':
        this.useAudioPath(key);
        return true;
      case 'VolUp':
      case 'VolDown':
        this.changeVolume(key === 'VolUp' ? 1 : -1);
        return true;
      case 'DoNotDisturb':
        this.doNotDisturb = !this.doNotDisturb;
        this.note(`Do Not Disturb is ${this.doNotDisturb ? 'on' : 'off'}.`);
        return true;
      case 'Mute':
        return this.actOn(this.calls.find(...TALKING, ...CALLING), 'MicMute');
      case 'Hold':
        return this.actOn(this.calls.find(...TALKING), 'Hold') || this.actOn(call, 'Resume');
      case 'Conference':
      case 'Transfer':
        return this.consultations.press(key);
      case 'Redial':
        if (this.lastDialled !== undefined) this.place({ type: 'tel', number: this.lastDialled });
        return this.lastDialled !== undefined;
      case 'Backspace':
        if (call?.state === 'Dialtone') this.dialler.removeLast(call);
        return call?.state === 'Dialtone';
      default:
        return false;
    }
  }

  /** Returns false when the call's state does not allow it. */
  actOn(call: Call | undefined, verb: CallVerb): boolean {
    if (!call || call.state === 'CallRemoteActive') return false;
    const ringing = call.state === 'Offering';
    if (verb === 'Answer' && ringing) this.calls.connect(call);
    else if (verb === 'Ignore' && ringing) this.silence(call);
    else if (verb === 'EndCall' || (verb === 'Reject' && ringing)) this.calls.end(call);
    else if (verb === 'Hold' && TALKING.includes(call.state)) this.calls.hold();
    else if (verb === 'Resume' && ON_HOLD.includes(call.state)) this.calls.resume(call);
    else if (verb === 'MicMute' && !ringing) this.muted = !this.muted;
    else return verb === 'Conference' && this.consultations.press(verb);
    return true;
  }

  note(message: string): void {
    this.context.log.note(message);
  }

  settled(): Promise<void> {
    return this.context.settled();
  }

  private silence(call: Call): void {
    this.silenced.add(call);
    this.note(`The call from ${call.remote.number} rings on in silence.`);
  }

  private changeVolume(step: number): void {
    this.volume = Math.max(0, Math.min(LOUDEST, this.volume + step));
    this.note(`The volume is ${this.volume} of ${LOUDEST}.`);
    this.showsVolume = true;
    this.volumeTimer.start(VOLUME_BAR_SECONDS, () => {
      this.showsVolume = false;
      this.context.changed();
    });
  }

  private useAudioPath(path: 'Handsfree' | 'Headset'): void {
    const found = this.calls.find(...TALKING, ...CALLING);
    const active = found?.isOnHook ? undefined : found;
    if (active && this.audioPath === path) {
      this.calls.end(active);
      return;
    }
    if (!active && !this.answer()) this.newCall();
    if (this.audioPath) this.audioPath = path;
  }

  /** Digits that were keyed on hook are dialled now. */
  private goOffHook(call: Call, line?: number): void {
    const seized = this.calls.goOffHook(call, line);
    if (call.isOnHook && seized.remote.number !== '') this.dialler.finish(seized);
  }

  private accept(caller: Party, line: number): Call | undefined {
    if (!this.doNotDisturb) return this.calls.offer(line, caller);
    this.turnAway(caller, 'Do Not Disturb is on');
    return undefined;
  }

  private turnAway(caller: Party, reason: string): void {
    this.note(`Rejected the call from ${caller.number}: ${reason}.`);
    this.lists.add('Missed', caller);
  }

  private whyNoLine(line: number): string {
    const { name, lineKeys, isExpandable } = this.context.target.model;
    if (line > lineKeys && !isExpandable) return `the ${name} has no line ${line}`;
    const registration = (this.lines.at(-1)?.registration ?? 0) + line - this.lines.length;
    return `reg.${registration}.address is blank`;
  }
}
