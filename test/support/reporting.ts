import type { ParameterName } from '../../core/facts/parameters';
import { EVENTS } from '../../core/protocol/reports/events';

/** What makes a phone post every event, and the poll results that it does not return, to one listener. */
export function reportingValues(url: string): Map<string, string> {
  const switches = Object.values(EVENTS).flatMap(({ enabledBy }) => enabledBy ?? []);
  return new Map<ParameterName, string>([
    ['apps.telNotification.URL', url],
    ['apps.statePolling.URL', url],
    ...switches.map((name) => [name, '1'] as const),
  ]);
}
