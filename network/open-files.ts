import { readdirSync, readFileSync } from 'node:fs';

/** More than this at once would gain nothing, since opening them takes longer than a phone does to answer. */
const MOST_CONNECTIONS = 4096;
/** For looking up names, loading code, and whatever else the process does meanwhile. */
const SPARE_FILES = 24;

/** How many connections this process can have open at once. */
export function roomForConnections(): number {
  try {
    const room = fileLimit() - readdirSync('/dev/fd').length - SPARE_FILES;
    return Math.max(1, Math.min(room, MOST_CONNECTIONS));
  } catch {
    // Windows has no such limit.
    return MOST_CONNECTIONS;
  }
}

function fileLimit(): number {
  const limit =
    process.platform === 'linux'
      ? /^Max open files\s+(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'))
      : /"open_files":\{"soft":(\d+)/.exec(
          process.platform === 'win32' ? '' : JSON.stringify(process.report.getReport()),
        );
  return Number(limit?.[1] ?? Infinity);
}
