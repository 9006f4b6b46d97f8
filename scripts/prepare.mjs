// npm runs this before it packs the project or installs it from git, and also after installing the project's own
// dependencies, when there is nothing to do. A fresh clone has none yet, so it may use nothing but Node itself.
import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);
const { npm_command: command, npm_config_global: global, npm_config_local_prefix: project } = process.env;

const isOwnProject = project !== undefined && path.relative(realpathSync(project), root) === '';
const makesPackage = command === 'pack' || command === 'publish' || global === 'true' || !isOwnProject;

if (makesPackage) {
  // The output goes to stderr, because scripts read the name of the tarball from stdout.
  const { status } = spawnSync('npm run build', { cwd: root, stdio: ['ignore', 2, 2], shell: true });
  process.exitCode = status ?? 1;
}
