import type { Project } from '../core/project';
import { AppLauncher, AppStartError } from '../network/app-command';
import type { Terminal } from './terminal';

export type StartApp = (project: Project | undefined) => Promise<void>;

/** Lets the work start the servers of projects, and ends them after it. A server that fails is not tried again. */
export async function withApps<T>(terminal: Terminal, work: (startApp: StartApp) => Promise<T>): Promise<T> {
  const launcher = new AppLauncher();
  const failures = new Map<string | undefined, AppStartError>();
  try {
    return await work(async (project) => {
      const earlier = failures.get(project?.url);
      if (earlier) throw earlier;
      await launcher.ensure(project).catch((error: unknown) => {
        if (error instanceof AppStartError) {
          failures.set(project?.url, error);
          for (const line of error.output) terminal.tell(`app: ${line}`);
        }
        throw error;
      });
    });
  } finally {
    await launcher.stop();
  }
}
