import type { TransportError, TransportFailure } from '../base/ports';
import type { Bitmap } from '../media/images/bitmap';
import type { PhoneReport } from './report';

/** What the phone said, for showing as it is. */
interface PhoneAnswer {
  readonly status: number;
  readonly statusText: string;
  readonly body: string;
}

export type PushResult =
  /** A phone never reports whether it went on to show the push. */
  | { readonly delivered: true; readonly message: string; readonly answer: PhoneAnswer }
  | {
      readonly delivered: false;
      /** `refused` when the phone answered, with a status other than 2xx. */
      readonly failure: TransportFailure | 'refused';
      /** The cause and the cure. */
      readonly message: string;
      /** When true, sending it again may run it twice. */
      readonly mayHaveArrived: boolean;
      readonly answer?: PhoneAnswer;
      readonly reason?: TransportError['reason'];
    };

/** Why a poll or a connection test failed. */
export interface Failure {
  readonly ok: false;
  /** `login` for a wrong name or password, and `no-result` when an accepted poll brought nothing to read. */
  readonly failure: TransportFailure | 'login' | 'refused' | 'no-result';
  /** The cause and the cure. */
  readonly message: string;
  readonly reason?: TransportError['reason'];
}

export type PollResult =
  | {
      readonly ok: true;
      readonly report: PhoneReport;
      /** In the answer to the poll, or in a request of the phone's own. */
      readonly via: 'answer' | 'post';
    }
  | Failure;

export type CaptureResult = { readonly ok: true; readonly picture: Bitmap } | Failure;

export type ConnectionResult = { readonly ok: true; readonly message: string } | Failure;
