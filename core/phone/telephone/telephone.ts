import type { CallVerb, KeyName } from '../../facts/uris';
import type { TelUri } from '../../protocol/internal-uri';
import type { PhoneContext } from '../context';
import { Timer } from '../timer';
import { CallLists } from './call-lists';
import { CALLING, Calls, ON_HOLD, TALKING, type Call, type Party } from './calls';
import { linesOf, type Line } from './lines';
import { PostDial } from './post-dial';

export const LOUDEST = 10;
const VOLUME_BAR_SECONDS = 2;

/** Lines, calls and audio: the phone without its browsers. */
export class Telephone {
  readonly calls: Calls;
  readonly lists: CallLists;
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
  /** The call that was held for a transfer or a conference, and the one made to consult. */
  private consultation: { readonly held: number; readonly made: number } | undefined;

  constructor(private readonly context: PhoneContext) {
    this.calls = new Calls(context.clock);
    this.lists = new CallLists(this.calls);
    this.postDial = new PostDial(context, this.calls);
    this.volumeTimer = new Timer(context);
    this.calls.listeners.add(() => {
      if (this.calls.find(...TALKING, ...CALLING)) this.audioPath ??= 'Handsfree';
      else if (!this.calls.find(...ON_HOLD)) [this.audioPath, this.muted] = [undefined, false];
      context.changed();
    });
  }

  get isIdle(): boolean {
    return this.calls.current === undefined;
  }

  /** From line 1. */
  get lines(): Line[] {
    return linesOf(this.context);
  }

  get freeLine(): number | undefined {
    return this.lines.findIndex((_, index) => !this.calls.onLine(index + 1)) + 1 || undefined;
  }

  get isRinging(): boolean {
    const sounds = this.calls.all.some((call) => call.state === 'Offering' && !this.silenced.has(call));
    return sounds && !this.calls.find(...TALKING, ...CALLING);
  }

  ring(caller: Party, line = this.freeLine ?? 1): void {
    if (this.forwardTo !== undefined) {
      this.note(`Forwarded the call from ${caller.number} to ${this.forwardTo}.`);
    } else if (this.doNotDisturb) {
      this.note(`Rejected the call from ${caller.number}: Do Not Disturb is on.`);
      this.lists.add('Missed', caller);
    } else {
      this.calls.offer(line, caller);
    }
  }

  forward(call: Call, number: string): void {
    this.note(`Forwarded the call from ${call.remote.number} to ${number}.`);
    this.calls.end(call);
  }

  /** This phone takes the call that rings, or else the far end takes ours. False when there is neither. */
  answer(): boolean {
    const call = this.calls.find('Offering') ?? this.calls.find('RingBack', 'Setup');
    if (call) this.calls.connect(call);
    return call !== undefined;
  }

  /** Ends the call on the screen. False when there is none. */
  hangUp(): boolean {
    const call = this.calls.current;
    if (call) this.calls.end(call);
    return call !== undefined;
  }

  newCall(): Call {
    return this.calls.find('Dialtone') ?? this.calls.seize(this.freeLine ?? 1);
  }

  place({ number, line, extension, postDial = '' }: TelUri): void {
    const tones = [extension, postDial].filter(Boolean).join(',');
    const { firmware, model } = this.context.target;
    const waiting = this.calls.find('Dialtone');
    const chosen = line ?? waiting?.line ?? this.freeLine ?? 1;
    if (chosen > this.lines.length) {
      const cause =
        chosen > model.lineKeys
          ? `the ${model.name} has no line ${chosen}`
          : `reg.${chosen}.address is blank`;
      this.note(`Did not call ${number}: ${cause}.`);
    } else if (waiting?.line === chosen) {
      this.send(this.calls.enterNumber(waiting, number), tones);
    } else if (this.calls.onLine(chosen) && !firmware.extendedTel) {
      this.note(`Did not call ${number}: ${line ? `line ${line} is` : 'every line is'} busy.`);
    } else {
      this.send(this.calls.enterNumber(this.calls.seize(chosen), number), tones);
    }
  }

  send(call: Call, tones = ''): void {
    const { number } = call.remote;
    if (number === '') {
      this.note('Ignored Send: no number has been dialled.');
      return;
    }
    this.lastDialled = number;
    this.note(`Calling ${number} on line ${call.line}${tones ? `, to send ${tones} once connected` : ''}.`);
    if (tones) this.postDial.plan(call, tones);
    this.calls.send(call);
  }

  dial(character: string): void {
    const { current } = this.calls;
    if (current && TALKING.includes(current.state)) {
      this.note(`Sent the tone ${character}.`);
    } else if (current && current.state !== 'Dialtone' && !ON_HOLD.includes(current.state)) {
      this.note(`Ignored the dial pad key ${character}: the call has not been answered.`);
    } else {
      const call = this.newCall();
      if (character === '#' && call.remote.number !== '') this.send(call);
      else this.calls.enterNumber(call, call.remote.number + character);
    }
  }

  pressLine(line: number): void {
    const call = this.calls.onLine(line);
    if (line > this.lines.length) this.note(`Ignored Line${line}: reg.${line}.address is blank.`);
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
        return this.consult(key);
      case 'Redial':
        if (this.lastDialled !== undefined) this.place({ type: 'tel', number: this.lastDialled });
        return this.lastDialled !== undefined;
      case 'Backspace':
        if (call?.state === 'Dialtone') this.calls.enterNumber(call, call.remote.number.slice(0, -1));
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
    else return verb === 'Conference' && this.consult(verb);
    return true;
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

  /** The first press holds the call and gives dial tone. The second, in the new call, joins the two. */
  private consult(purpose: 'Conference' | 'Transfer'): boolean {
    const active = this.calls.find('Connected', 'CallHeld', 'RingBack');
    if (!active) return false;
    const held = this.partnerOf(active, purpose);
    if (held && purpose === 'Transfer') {
      this.note(`Transferred ${held.remote.number} to ${active.remote.number}.`);
      for (const call of [active, held]) this.calls.end(call);
    } else if (active.state === 'RingBack') return false;
    else if (held) this.calls.join([held, active]);
    else this.consultation = { held: active.reference, made: this.calls.seize(active.line).reference };
    return true;
  }

  /** A conference takes in any held call, but a transfer gives away only the one that was held for it. */
  private partnerOf(active: Call, purpose: 'Conference' | 'Transfer'): Call | undefined {
    const held = this.calls.all.filter(({ state }) => state === 'CallHold');
    const wanted = this.consultation?.made === active.reference ? this.consultation.held : undefined;
    return (
      held.find(({ reference }) => reference === wanted) ?? (purpose === 'Conference' ? held[0] : undefined)
    );
  }

  private useAudioPath(path: 'Handsfree' | 'Headset'): void {
    const active = this.calls.find(...TALKING, ...CALLING);
    const wasInUse = this.audioPath === path;
    if (active && wasInUse) {
      this.calls.end(active);
      return;
    }
    if (!active && !this.answer()) this.newCall();
    this.audioPath = path;
  }

  private note(message: string): void {
    this.context.log.note(message);
  }
}
