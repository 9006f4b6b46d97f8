import { InputError } from '../../core/base';
import { POLL_KINDS, type PollKind } from '../../core/protocol';
import {
  ROLL_CALL_COLUMNS,
  rollCall,
  rollCallRow,
  rollCallSummary,
  type PollResult,
} from '../../core/remote';
import { roomForConnections } from '../../network/open-files';
import type { Recipient } from '../../network/remote/recipients';
import { EXIT, type ExitStatus } from '../exit-status';
import type { Terminal } from '../terminal';
import type { AccessFlags } from './access-flags';
import { findPhones } from './phones';
import { openListener, reportLines } from './reports';
import { offerTrust } from './trust';

export interface PollFlags extends AccessFlags {
  readonly listen?: number;
  readonly host?: string;
}

const LISTEN_ADVICE =
  'Use --listen PORT, and for a real phone also --host with the LAN address of this machine.';

export async function poll(
  names: readonly string[],
  kind: PollKind | undefined,
  options: PollFlags,
  terminal: Terminal,
): Promise<ExitStatus> {
  const { listen: port, host } = options;
  // A misspelt kind must not be looked up as a host, and be sent the login.
  if (!kind && names.length > 1)
    throw new InputError(`End the list of phones with what to ask for: ${POLL_KINDS.join(', ')}.`);
  const found = await findPhones(names, 'poll', options, terminal);
  const { phones, timeoutMs } = found;
  const asksOne = kind !== undefined && phones.length === 1;
  if (!kind && !found.isGroup)
    throw new InputError(`Say what to ask the phone for: ${POLL_KINDS.join(', ')}.`);
  const clientFor = await found.logIn();
  const listener = (port ?? host) === undefined ? undefined : await openListener({ host, port }, terminal);
  listener?.onArrival((arrival) => {
    if (arrival.type === 'problem') terminal.warn(`${arrival.from}: ${arrival.message}`);
  });
  const ask = (phone: Recipient, wanted: PollKind) => clientFor(phone).poll(wanted, { listener, timeoutMs });
  try {
    if (asksOne) return await tellResult(phones[0], await ask(phones[0], kind), options, terminal);
    // A phone that posts its result holds a second connection.
    const places = Math.ceil(roomForConnections() / (listener ? 2 : 1));
    return tellTable(await rollCall(phones, ask, { places, extra: kind }), options, terminal);
  } finally {
    await listener?.close();
  }
}

async function tellResult(
  phone: Recipient,
  result: PollResult,
  options: PollFlags,
  terminal: Terminal,
): Promise<ExitStatus> {
  if (result.ok) {
    if (options.json) terminal.printJson(result.report);
    else terminal.print(reportLines(result.report));
    return EXIT.fine;
  }
  terminal.error(result.message);
  if (result.reason === 'certificate') await offerTrust(phone, options.timeout * 1000, terminal);
  if (result.failure === 'no-result' && options.host === undefined) terminal.tell(LISTEN_ADVICE);
  return EXIT.failed;
}

function tellTable(
  answers: Awaited<ReturnType<typeof rollCall<Recipient>>>,
  { json, host }: PollFlags,
  terminal: Terminal,
): ExitStatus {
  const failures = answers.filter(({ entry }) => entry.message !== null);
  if (json) {
    terminal.printJson(
      answers.map(({ phone, entry }) => ({ phone: phone.name, address: phone.address, ...entry })),
    );
  } else {
    const rows = [ROLL_CALL_COLUMNS, ...answers.map(({ phone, entry }) => rollCallRow(phone.name, entry))];
    const widths = ROLL_CALL_COLUMNS.map((_, column) =>
      Math.max(...rows.map((row) => row[column]?.length ?? 0)),
    );
    terminal.print(
      rows.map((row) =>
        row
          .map((cell, column) => cell.padEnd(widths[column] ?? 0))
          .join('  ')
          .trimEnd(),
      ),
    );
    for (const { phone, entry } of failures) terminal.error(`${phone.name}: ${entry.message ?? ''}`);
  }
  if (host === undefined && failures.some(({ entry }) => entry.answered)) terminal.tell(LISTEN_ADVICE);
  terminal.tell(rollCallSummary(answers.map(({ entry }) => entry)));
  return failures.length === 0 ? EXIT.fine : EXIT.failed;
}
