import type { PhoneContext } from '../context';
import { Timer } from '../timer';
import type { Call } from './calls';
import { DialPlan } from './dial-plan';
import type { Telephone } from './telephone';

/** By the value of `dialplan.impossibleMatchHandling`. */
const WITHOUT_MATCH = ['send', 'refuse', 'wait'] as const;

/** Collects the keys of a number, and decides when it is complete. On hook only the user decides that. */
export class Dialler {
  private readonly timer: Timer;

  constructor(
    private readonly context: PhoneContext,
    private readonly telephone: Telephone,
  ) {
    this.timer = new Timer(context);
    telephone.calls.listeners.add(({ before }) => {
      if (before?.state === 'Dialtone') this.timer.stop();
    });
  }

  add(call: Call, key: string): void {
    const { number } = call.remote;
    const isInPattern = !call.isOnHook && this.planOf(call).secondsToWait(number + key) !== undefined;
    if (key !== '#' || number === '' || isInPattern) this.enter(call, number + key);
    else this.sendAs(call, `${this.replaced(call, number)}#`);
  }

  removeLast(call: Call): void {
    this.enter(call, call.remote.number.slice(0, -1));
  }

  /** The user says that the number is complete. */
  finish(call: Call): void {
    if (call.remote.number === '') this.context.log.note('Ignored Send: no number has been dialled.');
    else this.sendAs(call, this.replaced(call, call.remote.number));
  }

  /** With the replacements of the digit map, if it matches. */
  replaced(call: Call, number: string): string {
    return this.planOf(call).completeAtEnd(number) ?? number;
  }

  private enter(before: Call, keys: string): void {
    const call = this.telephone.calls.enterNumber(before, keys);
    if (call.isOnHook || keys === '') return;
    const plan = this.planOf(call);
    const [number, seconds] = [plan.complete(keys), plan.secondsToWait(keys)];
    if (number !== undefined || seconds === undefined) {
      this.conclude(call, number);
      return;
    }
    this.timer.start(seconds, () => {
      this.conclude(call, plan.completeAtEnd(keys));
    });
  }

  private conclude(call: Call, matched: string | undefined): void {
    const { settings, log } = this.context;
    const handling = WITHOUT_MATCH[settings.number('dialplan.impossibleMatchHandling')];
    if (matched !== undefined || handling === 'send') {
      this.sendAs(call, matched ?? call.remote.number);
    } else if (handling === 'refuse') {
      log.note(`Gave the reorder tone: ${call.remote.number} matches nothing in the digit map.`);
      this.telephone.calls.end(call);
    }
  }

  private sendAs(call: Call, number: string): void {
    const stripsEnd = this.context.settings.flag('dialplan.removeEndOfDial');
    this.telephone.send(call, stripsEnd ? number.replace(/(?<=.)#$/, '') : number);
  }

  private planOf({ line }: Call): DialPlan {
    return new DialPlan(this.context.settings, this.telephone.lines[line - 1]?.registration ?? line);
  }
}
