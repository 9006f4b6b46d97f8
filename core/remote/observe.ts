import { messageOf } from '../base/errors';
import type { Exchange } from '../phone/log';
import { describeExchange } from '../phone/web/exchange';
import { Secrets } from '../phone/web/secrets';
import type { Clock, HttpResponse, Transport } from '../base/ports';

export interface ObservedExchange {
  readonly time: number;
  /** One line, with the request and its outcome. */
  readonly message: string;
  readonly exchange: Exchange;
}

/** Tells of each exchange when it ends, with the `Authorization` header hidden. */
export function observeExchanges(
  transport: Transport,
  clock: Pick<Clock, 'now'>,
  observer: (observed: ObservedExchange) => void,
): Transport {
  return {
    async send(request) {
      const time = clock.now();
      const tell = (outcome: string, response?: HttpResponse): void => {
        const exchange = {
          ...describeExchange(request, response, new Secrets()),
          durationMs: clock.now() - time,
        };
        observer({ time, message: `${exchange.method} ${exchange.url}: ${outcome}`, exchange });
      };
      const response = await transport.send(request).catch((error: unknown) => {
        tell(messageOf(error));
        throw error;
      });
      tell(`${response.status} ${response.statusText}`.trim(), response);
      return response;
    },
  };
}
