import { InputError } from '../../core/base';
import { SIMULATOR_LOGIN } from '../../core/config';
import { PUSH_PATH, writePush, type Login, type Push } from '../../core/protocol';
import { curlCommand, type Shell } from '../../core/remote';

const HELLO: Push = { kind: 'data', priority: 'critical', content: '<h1>Hello from curl</h1>' };

export const SHELL: Shell = process.platform === 'win32' ? 'powershell' : 'posix';

/** Only the documented login of an unconfigured simulated phone is written out, since it is no secret. */
export function sampleCurl(address: string, { user, password }: Login): string {
  if (user === SIMULATOR_LOGIN.user && password === SIMULATOR_LOGIN.password) {
    const body = writePush(HELLO).replaceAll('"', "'");
    const program = SHELL === 'powershell' ? 'curl.exe' : 'curl';
    return `${program} --digest -u ${user}:${password} -d "${body}" ${address}${PUSH_PATH}`;
  }
  try {
    return curlCommand(HELLO, { address, user }, SHELL);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return `# ${error.message} See apps.push.username.`;
  }
}
