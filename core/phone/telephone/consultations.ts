import type { CallNetwork } from './call-network';
import type { Call } from './calls';
import type { Telephone } from './telephone';

type Purpose = 'Conference' | 'Transfer';

/** By their references: the call that was held for a transfer or a conference, and the one made to consult. */
interface Consultation {
  readonly purpose: Purpose;
  readonly held: number;
  readonly made: number;
  isBlind: boolean;
}

/** Transfers and conferences. Both hold one call, make another, and then join the two. */
export class Consultations {
  private latest: Consultation | undefined;

  constructor(
    private readonly telephone: Telephone,
    private readonly network: CallNetwork,
  ) {
    const { calls } = telephone;
    calls.listeners.add(({ before, after }) => {
      // The conference that the first leg was held for will not come about.
      const held = before && !after ? this.heldFor(before) : undefined;
      if (held?.state === 'CallConfHold') calls.putOnHold(held);
    });
  }

  /** The first press holds the call and gives dial tone. The second, in the new call, joins the two. */
  press(purpose: Purpose): boolean {
    const { telephone, network } = this;
    const { calls } = telephone;
    const active = calls.find('Connected', 'CallHeld', 'RingBack');
    if (!active) return false;
    // A conference takes in any held call, but a transfer gives away only the one that was held for it.
    const held = this.heldFor(active) ?? (purpose === 'Conference' ? calls.find('CallHold') : undefined);
    if (held && purpose === 'Transfer') {
      telephone.note(`Transferred ${held.remote.number} to ${active.remote.number}.`);
      this.latest = undefined;
      network.bridge({ subscriber: telephone, call: held }, { subscriber: telephone, call: active });
    } else if (active.state === 'RingBack') return false;
    else if (held) calls.join(held, active);
    else {
      calls.putOnHold(active, purpose === 'Conference');
      this.latest = {
        purpose,
        held: active.reference,
        made: calls.seize(active.line).reference,
        isBlind: false,
      };
    }
    return true;
  }

  /** Whether this call at dial tone could still become a blind transfer. */
  offersBlind(call: Call): boolean {
    return this.latest?.purpose === 'Transfer' && !this.latest.isBlind && this.heldFor(call) !== undefined;
  }

  makeBlind(): void {
    if (this.latest) this.latest.isBlind = true;
  }

  /** Returns false when the call is no blind transfer, and is to be sent as any other. */
  transferBlindly(call: Call, number: string): boolean {
    const { telephone, network } = this;
    const held = this.latest?.isBlind ? this.heldFor(call) : undefined;
    if (!held) return false;
    telephone.note(`Transferred ${held.remote.number} to ${number}.`);
    telephone.calls.end(call);
    network.redirect({ subscriber: telephone, call: held }, number);
    return true;
  }

  private heldFor({ reference }: Call): Call | undefined {
    const { calls } = this.telephone;
    const held = this.latest?.made === reference ? calls.get(this.latest.held) : undefined;
    const isWaiting =
      held?.state === 'CallHold' || (held?.state === 'CallConfHold' && !calls.isInConference(held));
    return isWaiting ? held : undefined;
  }
}
