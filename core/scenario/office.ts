import { loopbackAfter } from '../base/loopback';
import type { Scenario } from './parse';

/** What sets one phone of a scenario apart from the others. */
export interface Desk {
  /** Undefined for a phone with the lines of its configuration. */
  readonly extension: string | undefined;
  readonly ip: string | undefined;
  /** Undefined for a phone without a web server. */
  readonly port: number | undefined;
}

export function desksOf({ extensions, listen }: Scenario): Desk[] {
  return (extensions.length > 0 ? extensions : [undefined]).map((extension, index) => {
    const ip = listen?.host && loopbackAfter(listen.host, index);
    return { extension, ip, port: listen && listen.port + (ip ? 0 : index) };
  });
}
