import type { CallEnd, CallNetwork, Subscriber } from './telephone/call-network';
import { ON_HOLD, type CallChange, type Party } from './telephone/calls';
import { userPartOf } from './telephone/lines';

interface Link {
  readonly subscriber: Subscriber;
  readonly reference: number;
}

/** Whoever is being put through. Without an end, it is somebody outside the office. */
interface Caller {
  readonly party: Party;
  readonly end: CallEnd | undefined;
}

/**
 * Connects the phones of one office in memory, with no SIP and no audio. Each change reaches the other end at once.
 * A call to any other number rings back, until a far-end action takes it on.
 */
export class CallExchange implements CallNetwork {
  /** For each subscriber, the other end of its calls within the office, by their references. */
  private readonly links = new Map<Subscriber, Map<number, Link>>();
  private readonly unsettled = new Set<Subscriber>();

  register(subscriber: Subscriber): () => void {
    this.links.set(subscriber, new Map());
    const stopFollowing = subscriber.calls.listeners.add((change) => {
      this.unsettled.add(subscriber);
      this.follow(subscriber, change);
    });
    return () => {
      stopFollowing();
      for (const call of subscriber.calls.all) hangUp(this.unlink({ subscriber, call }));
      this.links.delete(subscriber);
      this.unsettled.delete(subscriber);
    };
  }

  place(end: CallEnd): void {
    this.putThrough({ party: partyOf(end), end }, end.call.remote.number);
  }

  admit(party: Party, number: string): void {
    this.putThrough({ party, end: undefined }, number);
  }

  redirect(end: CallEnd, number: string): void {
    const caller = { party: end.call.remote, end: this.unlink(end) };
    hangUp(end);
    this.putThrough(caller, number);
  }

  bridge(held: CallEnd, consulted: CallEnd): void {
    const [transferred, target] = [this.unlink(held), this.unlink(consulted)];
    hangUp(consulted);
    hangUp(held);
    if (transferred && transferred.subscriber === target?.subscriber) {
      // A phone cannot be connected to itself.
      hangUp(transferred);
      hangUp(target);
      return;
    }
    target?.subscriber.calls.changeRemote(target.call, held.call.remote);
    const isRinging = target ? target.call.state === 'Offering' : consulted.call.state === 'RingBack';
    if (isRinging) transferred?.subscriber.calls.ringBack(transferred.call, consulted.call.remote);
    else transferred?.subscriber.calls.changeRemote(transferred.call, consulted.call.remote);
    if (transferred && target) this.link(transferred, target);
    else for (const end of [transferred, target]) release(end);
  }

  otherEndOf({ subscriber, call }: CallEnd): CallEnd | undefined {
    return endAt(this.links.get(subscriber)?.get(call.reference));
  }

  async settled(): Promise<void> {
    for (const subscriber of this.unsettled) {
      await subscriber.settled();
      this.unsettled.delete(subscriber);
    }
  }

  private putThrough({ party, end }: Caller, dialled: string): void {
    const { callee, number } = this.destinationOf(dialled, party, end?.subscriber);
    if (callee === undefined) {
      end?.subscriber.calls.ringBack(end.call, { number, name: '' });
      release(end);
      return;
    }
    const offered = callee?.offer(party, userPartOf(number));
    if (!callee || !offered) {
      end?.subscriber.note(
        `The call to ${number} ended: ${callee ? 'it is busy' : 'its forwards go in a circle'}.`,
      );
      hangUp(end);
    } else if (end) {
      const ringing = { subscriber: callee, call: offered };
      end.subscriber.calls.ringBack(end.call, partyOf(ringing));
      this.link(end, ringing);
    }
  }

  /** Follows forwards. The callee is undefined outside the office, and null when they lead back or in a circle. */
  private destinationOf(dialled: string, party: Party, caller: Subscriber | undefined) {
    const passed = new Set<Subscriber>();
    for (let number = dialled; ;) {
      const callee = this.subscriberAt(userPartOf(number), passed.size === 0 ? caller : undefined);
      if (callee && (callee === caller || passed.has(callee))) return { callee: null, number };
      if (callee?.forwardTo === undefined) return { callee, number };
      callee.note(`Forwarded the call from ${party.number} to ${callee.forwardTo}.`);
      passed.add(callee);
      number = callee.forwardTo;
    }
  }

  private subscriberAt(extension: string, except: Subscriber | undefined): Subscriber | undefined {
    for (const subscriber of this.links.keys()) {
      if (subscriber !== except && subscriber.lines.some((line) => line.extension === extension))
        return subscriber;
    }
    return undefined;
  }

  private follow(subscriber: Subscriber, { before, after }: CallChange): void {
    if (after) {
      this.reconcile({ subscriber, reference: after.reference });
      return;
    }
    const other = before && this.unlink({ subscriber, call: before });
    if (other && before.state === 'Offering')
      other.subscriber.note(`The call to ${other.call.remote.number} ended: it was rejected.`);
    hangUp(other);
  }

  /** Makes both ends agree. Each change that this causes comes back here, and then finds nothing left to do. */
  private reconcile(link: Link): void {
    const other = this.links.get(link.subscriber)?.get(link.reference);
    for (const [from, to] of [
      [link, other],
      [other, link],
    ]) {
      const [near, far] = [endAt(from), endAt(to)];
      if (
        !near ||
        !far ||
        ['Offering', 'RingBack'].includes(near.call.state) ||
        far.call.state === 'Offering'
      )
        continue;
      if (far.call.state === 'RingBack') far.subscriber.calls.connect(far.call);
      else far.subscriber.calls.setHeldFromAfar(far.call, ON_HOLD.includes(near.call.state));
    }
  }

  private link(one: CallEnd, other: CallEnd): void {
    this.links.get(one.subscriber)?.set(one.call.reference, linkTo(other));
    this.links.get(other.subscriber)?.set(other.call.reference, linkTo(one));
    this.reconcile(linkTo(one));
  }

  /** Gives the other end, which from now on hears nothing of this one. */
  private unlink(end: CallEnd): CallEnd | undefined {
    const other = this.otherEndOf(end);
    this.links.get(end.subscriber)?.delete(end.call.reference);
    if (other) this.links.get(other.subscriber)?.delete(other.call.reference);
    return other;
  }
}

function linkTo({ subscriber, call }: CallEnd): Link {
  return { subscriber, reference: call.reference };
}

/** With the call as it is now. */
function endAt(link: Link | undefined): CallEnd | undefined {
  const call = link?.subscriber.calls.get(link.reference);
  return link && call && { subscriber: link.subscriber, call };
}

function partyOf({ subscriber, call }: CallEnd): Party {
  const line = subscriber.lines[call.line - 1];
  return { number: line?.extension ?? '', name: line?.displayName ?? '' };
}

function hangUp(end: CallEnd | undefined): void {
  end?.subscriber.calls.drop(end.call);
}

/** The party that held this end has left the call to somebody outside the office. */
function release(end: CallEnd | undefined): void {
  const now = endAt(end && linkTo(end));
  now?.subscriber.calls.setHeldFromAfar(now.call, false);
}
