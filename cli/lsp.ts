import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createConnection } from 'vscode-languageserver/node';
import { disk } from '../network/files';
import { startServer } from '../server/server';

/** Serves until the editor ends the process. The library takes the channel from the command line. */
export function serveLanguage(): void {
  const installUrl = pathToFileURL(path.join(__dirname, '..', path.sep)).href;
  startServer(createConnection(), { disk, installUrl });
}
