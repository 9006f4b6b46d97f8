import type { Call, Calls, Party } from './calls';
import type { Line } from './lines';

/** A telephone, as the exchange sees it. */
export interface Subscriber {
  readonly calls: Calls;
  /** By line key. */
  readonly lines: readonly Line[];
  readonly forwardTo: string | undefined;
  /** Gives the call that now rings on the line with this extension, or undefined when the line is busy. */
  offer(caller: Party, extension: string): Call | undefined;
  note(message: string): void;
  /** Resolves when the work that its calls have caused is done, such as posting events. */
  settled(): Promise<void>;
}

/** One end of a call. */
export interface CallEnd {
  readonly subscriber: Subscriber;
  readonly call: Call;
}

/** All that a telephone needs from the world to make calls. Answering, holding and ending reach it as changes. */
export interface CallNetwork {
  /** Returns the function that takes the subscriber off the network, which ends its calls for the others. */
  register(subscriber: Subscriber): () => void;
  /** Carries on a call that has been sent. */
  place(end: CallEnd): void;
  /** Sends a caller that is not on this network to a number. */
  admit(caller: Party, number: string): void;
  /** Gives the far party of a call to a number, and ends the call here: a forward, or a blind transfer. */
  redirect(end: CallEnd, number: string): void;
  /** Connects the far parties of two calls to each other, and ends both calls here. */
  bridge(held: CallEnd, consulted: CallEnd): void;
  /** Undefined when the far party is not on this network. */
  otherEndOf(end: CallEnd): CallEnd | undefined;
  /** Resolves when every subscriber whose calls have changed has settled. */
  settled(): Promise<void>;
}
