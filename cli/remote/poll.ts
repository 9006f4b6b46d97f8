import { InputError } from '../../core/base';
import type { PollKind } from '../../core/protocol';
import { PhoneClient } from '../../network/phone-client';
import { findRecipients } from '../../network/remote/recipients';
import { RunSettings } from '../../network/setup/run-settings';
import { HttpTransport } from '../../network/transport';
import { EXIT, type ExitStatus } from '../exit-status';
import type { Terminal } from '../terminal';
import type { AccessFlags } from './access-flags';
import { readPassword } from './password';
import { openListener, reportLines } from './reports';
import { offerTrust } from './trust';

export interface PollFlags extends AccessFlags {
  readonly listen?: number;
  readonly host?: string;
}

export async function poll(
  name: string,
  kind: PollKind,
  options: PollFlags,
  terminal: Terminal,
): Promise<ExitStatus> {
  const { listen: port, host } = options;
  const settings = new RunSettings({}, terminal);
  const project = await settings.workingProject();
  const [phone, ...others] = findRecipients([name], 'poll', options, project);
  if (others.length > 0) throw new InputError(`"${name}" is a group. Poll one phone at a time.`);

  const certificates = await settings.certificates(project);
  const timeoutMs = options.timeout * 1000;
  const transport = new HttpTransport({ certificates, timeoutMs });
  const client = new PhoneClient(transport, { ...phone, password: await readPassword(terminal) });
  const listener = (port ?? host) === undefined ? undefined : await openListener({ host, port }, terminal);
  listener?.onArrival((arrival) => {
    if (arrival.type === 'problem') terminal.warn(`${arrival.from}: ${arrival.message}`);
  });
  const result = await client.poll(kind, { listener, timeoutMs }).finally(() => listener?.close());

  if (result.ok) {
    if (options.json) terminal.printJson(result.report);
    else terminal.print(reportLines(result.report));
    return EXIT.fine;
  }
  terminal.error(result.message);
  if (result.failure === 'tls') await offerTrust(phone, timeoutMs, terminal);
  if (result.failure === 'no-result' && host === undefined) {
    terminal.tell(
      'Use --listen PORT, and for a real phone also --host with the LAN address of this machine.',
    );
  }
  return EXIT.failed;
}
