import { InputError } from '../core/base/errors';
import type { PollKind } from '../core/remote/report';
import { PhoneClient } from '../network/phone-client';
import { HttpTransport } from '../network/transport';
import { EXIT, type ExitStatus } from './exit-status';
import { readPassword } from './remote/password';
import { findRecipients, offerTrust, type AccessOptions } from './remote/recipients';
import { openListener, reportLines } from './remote/reports';
import type { Terminal } from './terminal';
import { Workspace } from './workspace';

export interface PollOptions extends AccessOptions {
  readonly listen?: number;
  readonly host?: string;
}

export async function poll(
  name: string,
  kind: PollKind,
  options: PollOptions,
  terminal: Terminal,
): Promise<ExitStatus> {
  const { listen: port, host } = options;
  const workspace = new Workspace({}, terminal);
  const project = await workspace.workingProject();
  const [phone, ...others] = findRecipients([name], 'poll', options, project);
  if (others.length > 0) throw new InputError(`"${name}" is a group. Poll one phone at a time.`);

  const certificates = await workspace.certificates(project);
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
  if (result.failure === 'tls') await offerTrust(phone, options, terminal);
  if (result.failure === 'no-result' && host === undefined) {
    terminal.tell(
      'Use --listen PORT, and for a real phone also --host with the LAN address of this machine.',
    );
  }
  return EXIT.failed;
}
