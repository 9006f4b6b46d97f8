import { cpSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { minimatch } from 'minimatch';
import { ROOT } from '../../scripts/lib/paths';
import { npm } from '../../scripts/lib/programs';
import { scratchFolder } from '../support/scratch';

/** What a surrounding `npm test` says about its own project, which a user's shell would not. */
const OF_THIS_RUN =
  /^(npm_(command|package_.*|lifecycle_.*|config_(local_prefix|loglevel))|INIT_CWD|GIT_.*)$/i;

export const USER_ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OF_THIS_RUN.test(name))),
  PATH: (process.env.PATH ?? '')
    .split(path.delimiter)
    .filter((folder) => !folder.startsWith(ROOT + path.sep))
    .join(path.delimiter),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
};

export function npmIn(cwd, ...args) {
  npm([...args, '--loglevel=error'], { cwd, env: USER_ENV, stdio: ['ignore', 'ignore', 'inherit'] });
}

/** The working tree as a clone of it would be, whether or not it is committed. */
export function freshCopy() {
  const copy = scratchFolder('my clone');
  const ignored = ['.git', ...readFileSync(path.join(ROOT, '.gitignore'), 'utf8').split(/\/?\s+/)];
  for (const name of readdirSync(ROOT)) {
    if (ignored.some((pattern) => minimatch(name, pattern))) continue;
    cpSync(path.join(ROOT, name), path.join(copy, name), { recursive: true });
  }
  return copy;
}
