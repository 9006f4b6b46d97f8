import { PhoneClient } from '../../network/phone-client';
import { findRecipients, type Recipient } from '../../network/remote/recipients';
import { RunSettings } from '../../network/setup/run-settings';
import { HttpTransport } from '../../network/transport';
import type { Terminal } from '../terminal';
import type { AccessFlags } from './access-flags';
import { readPassword } from './password';

/** The named phones. `logIn` asks for the password, so that wrong usage can be refused before that. */
export async function findPhones(
  names: readonly string[],
  purpose: 'poll' | 'capture',
  options: AccessFlags,
  terminal: Terminal,
) {
  const settings = new RunSettings({ ca: options.ca }, terminal);
  const project = await settings.workingProject();
  const timeoutMs = options.timeout * 1000;
  return {
    phones: findRecipients(names, purpose, options, project),
    isGroup: names.length > 1 || names.some((name) => project?.groups.has(name)),
    timeoutMs,
    logIn: async () => {
      const transport = new HttpTransport({ certificates: await settings.certificates(project), timeoutMs });
      const password = await readPassword(terminal);
      return (phone: Recipient) => new PhoneClient(transport, { ...phone, password });
    },
  };
}
