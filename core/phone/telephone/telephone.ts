import type { CallVerb, KeyName } from '../../facts/uris';
import type { TelUri } from '../../protocol/internal-uri';
import type { PhoneContext } from '../context';
import { CALLING, Calls, ON_HOLD, TALKING, type Call, type Party } from './calls';

const LOUDEST = 10;

/** Lines, calls and audio: the phone without its browsers. Every line key is a registered line. */
export class Telephone {
  readonly calls: Calls;
  doNotDisturb = false;
  muted = false;
  volume = LOUDEST / 2;
  /** Undefined while the phone is on hook. */
  audioPath: 'Handsfree' | 'Headset' | undefined;
  lastDialled: string | undefined;

  constructor(private readonly context: PhoneContext) {
    this.calls = new Calls(context.clock);
    this.calls.listeners.add(({ after }) => {
      if (after && after.state !== 'Offering') this.audioPath ??= 'Handsfree';
      if (this.isIdle) [this.audioPath, this.muted] = [undefined, false];
      context.changed();
    });
  }

  get isIdle(): boolean {
    return this.calls.current === undefined;
  }

  /** The number of each line, from line 1. */
  get extensions(): string[] {
    const { target, identity } = this.context;
    const length = Math.max(1, target.model.lineKeys);
    return Array.from({ length }, (_, index) => String(identity.extension + index));
  }

  ring(caller: Party): void {
    if (this.doNotDisturb) this.note(`Rejected the call from ${caller.number}: Do Not Disturb is on.`);
    else this.calls.offer(this.freeLine ?? 1, caller);
  }

  /** This phone takes the call that rings, or else the far end takes ours. False when there is neither. */
  answer(): boolean {
    const call = this.calls.find('Offering') ?? this.calls.find('RingBack');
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

  place({ number, line, postDial }: TelUri): void {
    const { firmware, model } = this.context.target;
    const waiting = this.calls.find('Dialtone');
    const chosen = line ?? waiting?.line ?? this.freeLine ?? 1;
    if (chosen > this.extensions.length) {
      this.note(`Did not call ${number}: the ${model.name} has no line ${chosen}.`);
    } else if (waiting?.line === chosen) {
      this.send(this.calls.enterNumber(waiting, number), postDial);
    } else if (this.calls.onLine(chosen) && !firmware.extendedTel) {
      this.note(`Did not call ${number}: ${line ? `line ${line} is` : 'every line is'} busy.`);
    } else {
      this.send(this.calls.enterNumber(this.calls.seize(chosen), number), postDial);
    }
  }

  send(call: Call, postDial?: string): void {
    const { number } = call.remote;
    if (number === '') {
      this.note('Ignored Send: no number has been dialled.');
      return;
    }
    this.lastDialled = number;
    this.note(
      `Calling ${number} on line ${call.line}${postDial ? `, to send ${postDial} once connected` : ''}.`,
    );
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
    if (!call) this.calls.seize(line);
    else if (call.state === 'Offering') this.calls.connect(call);
    else if (ON_HOLD.includes(call.state)) this.calls.resume(call);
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
        this.volume = Math.max(0, Math.min(LOUDEST, this.volume + (key === 'VolUp' ? 1 : -1)));
        this.note(`The volume is ${this.volume} of ${LOUDEST}.`);
        return true;
      case 'DoNotDisturb':
        this.doNotDisturb = !this.doNotDisturb;
        return true;
      case 'Mute':
        return this.actOn(this.calls.find(...TALKING, ...CALLING), 'MicMute');
      case 'Hold':
        return this.actOn(call, 'Hold') || this.actOn(call, 'Resume');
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
    if (!call) return false;
    const ringing = call.state === 'Offering';
    if (verb === 'Answer' && ringing) this.calls.connect(call);
    else if (verb === 'Ignore' && ringing)
      this.note(`The call from ${call.remote.number} rings on in silence.`);
    else if (verb === 'EndCall' || (verb === 'Reject' && ringing)) this.calls.end(call);
    else if (verb === 'Hold' && TALKING.includes(call.state)) this.calls.hold();
    else if (verb === 'Resume' && ON_HOLD.includes(call.state)) this.calls.resume(call);
    else if (verb === 'MicMute' && !ringing) this.muted = !this.muted;
    else return verb === 'Conference' && this.consult(verb);
    return true;
  }

  /** The first press holds the call and gives dial tone. The second, in the new call, joins the two. */
  private consult(purpose: 'Conference' | 'Transfer'): boolean {
    const [talking, held] = [this.calls.find('Connected'), this.calls.find('CallHold')];
    if (!talking) return false;
    if (!held) this.calls.seize(talking.line);
    else if (purpose === 'Conference') this.calls.join([held, talking]);
    else for (const call of [talking, held]) this.calls.end(call);
    return true;
  }

  private useAudioPath(path: 'Handsfree' | 'Headset'): void {
    const active = this.calls.find(...TALKING, ...CALLING);
    const wasInUse = this.audioPath === path;
    this.audioPath = path;
    if (!active) {
      if (!this.answer()) this.newCall();
    } else if (wasInUse) {
      this.calls.end(active);
    }
  }

  private get freeLine(): number | undefined {
    return this.extensions.findIndex((_, index) => !this.calls.onLine(index + 1)) + 1 || undefined;
  }

  private note(message: string): void {
    this.context.log.note(message);
  }
}
