import { isLoopback } from '../../core/base';
import { REPORT_PORT } from '../../core/facts';
import { reportTables, type PhoneReport } from '../../core/remote';
import { startReportListener, type ReportListener } from '../../network/remote/report-listener';
import type { Terminal } from '../terminal';

const MAX_LABEL_WIDTH = 30;

export async function openListener(
  { host, port = REPORT_PORT }: { readonly host?: string; readonly port?: number },
  terminal: Terminal,
): Promise<ReportListener> {
  const listener = await startReportListener({ address: host, port });
  const isPrivate = isLoopback(new URL(listener.url).hostname);
  const reach = isPrivate ? 'for this machine only' : 'for everyone who can reach that address';
  terminal.tell(`Listening on ${listener.url} ${reach}.`);
  return listener;
}

export function reportLines(report: PhoneReport): string[] {
  return reportTables(report).flatMap(({ title, rows }) => {
    const longest = rows.reduce((width, [label]) => Math.max(width, label.length), 0);
    const width = Math.min(longest, MAX_LABEL_WIDTH);
    return [title, ...rows.map(([label, value]) => `  ${label.padEnd(width)}  ${value}`.trimEnd())];
  });
}
