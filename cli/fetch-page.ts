import { InputError } from '../core/errors';
import { INPUT_LIMITS } from '../core/facts/limits';
import { PhoneContext } from '../core/phone/context';
import { FetchError, statusLine, WebClient } from '../core/phone/web/web-client';
import { systemClock } from '../network/clock';
import { HttpTransport } from '../network/transport';
import type { WebInput } from './inputs';
import type { PhoneSetup } from './workspace';

export interface FetchedPage {
  readonly body: Uint8Array;
  /** The status line, when the server answered with an error. */
  readonly failure: string | undefined;
}

/** With the User-Agent, proxy, redirects and time limit of that phone. */
export async function fetchPage({ url, name }: WebInput, setup: PhoneSetup): Promise<FetchedPage> {
  const transport = new HttpTransport();
  const context = new PhoneContext({ ...setup, transport, clock: systemClock });
  try {
    const response = await new WebClient(context).fetch({ url }, INPUT_LIMITS.documentBytes);
    return { body: response.body, failure: response.status >= 400 ? statusLine(response) : undefined };
  } catch (error) {
    throw error instanceof FetchError ? new InputError(`Cannot fetch ${name}: ${error.message}`) : error;
  } finally {
    context.dispose();
    await transport.close();
  }
}
