import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { buildBundles } from '../lib/bundles';
import { CACHE } from '../lib/paths';

/** Some of Node's variables, such as NODE_EXTRA_CA_CERTS, slow every start alike, which would flatter a ratio. */
export const PLAIN_ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')),
);

/** Builds the `microbrowser` command as it ships, and gives the path of its script. */
export async function buildCommand(): Promise<string> {
  const folder = path.join(CACHE, 'bench', 'dist');
  await buildBundles(folder);
  return path.join(folder, 'cli.js');
}

/** Resolves with the output once the process has ended, and rejects when it fails. */
export function execute(program: string, args: readonly string[], variables: NodeJS.ProcessEnv = {}) {
  return promisify(execFile)(program, args, { env: { ...PLAIN_ENVIRONMENT, ...variables } });
}
