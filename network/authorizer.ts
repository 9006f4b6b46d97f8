import { headerValues, type HttpResponse } from '../core/base';
import {
  answerChallenge,
  findChallenge,
  type Challenge,
  type DigestRequest,
  type Login,
} from '../core/protocol';
import { digestTools } from './digest-tools';

/** Writes `Authorization` headers for one login. */
export class Authorizer {
  // A private name keeps the password out of anything that prints or serializes its owner.
  readonly #login: Login;
  /** A server may refuse a count that it has seen with the same nonce. */
  private last: { readonly nonce: string; readonly count: number } | undefined;

  constructor({ user, password }: Login) {
    this.#login = { user, password };
  }

  answer(challenge: Challenge, request: DigestRequest): string {
    const count = this.last?.nonce === challenge.nonce ? this.last.count + 1 : 1;
    this.last = { nonce: challenge.nonce, count };
    return answerChallenge({ ...challenge, count }, this.#login, request, digestTools);
  }

  /** Takes Basic too, which a push or a poll never does. Undefined when the response asks for neither. */
  answerAny(response: HttpResponse, request: DigestRequest): string | undefined {
    const challenge = challengeOf(response);
    if (challenge) return this.answer(challenge, request);
    const asksBasic =
      response.status === 401 && offersOf(response).some((offer) => /(^|,)\s*basic\b/i.test(offer));
    const { user, password } = this.#login;
    return asksBasic ? `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}` : undefined;
  }
}

export function challengeOf(response: HttpResponse): Challenge | undefined {
  return response.status === 401 ? findChallenge(offersOf(response)) : undefined;
}

function offersOf({ headers }: HttpResponse): string[] {
  return headerValues(headers, 'www-authenticate');
}
