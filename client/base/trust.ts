import * as vscode from 'vscode';
import { InputError, TransportError, type Transport } from '../../core/base';

const UNTRUSTED = 'Nothing uses the network in Restricted Mode. Trust this workspace to allow it.';

export function requireTrust(): void {
  if (!vscode.workspace.isTrusted) throw new InputError(UNTRUSTED);
}

/** Trust is asked on each request, because it can be granted while the window is open. */
export function whenTrusted(transport: Transport): Transport {
  return {
    send: (request) =>
      vscode.workspace.isTrusted
        ? transport.send(request)
        : Promise.reject(new TransportError('forbidden', UNTRUSTED)),
  };
}
