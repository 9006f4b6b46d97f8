import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { folderOf, InputError } from '../core/base';
import type { Project } from '../core/project';
import { bareHost } from './remote/sources';

const PROBE_INTERVAL_MS = 100;
const PROBE_TIMEOUT_MS = 2000;
const GRACE_MS = 2000;
const KEPT_CHARACTERS = 4000;

/**
 * Runs its argument beside a watcher that waits on a pipe from us. The pipe closes however this process ends, even
 * when it is killed, and the watcher then ends the whole process group.
 */
const WATCHED = `{ read -r _ <&3; trap '' TERM; kill -TERM 0; sleep 2; kill -KILL 0; } >/dev/null 2>&1 & exec 3<&-; eval "$1"`;

/** The command did not bring up the app. */
export class AppStartError extends InputError {
  constructor(
    message: string,
    /** The last lines that it printed. */
    readonly output: readonly string[],
  ) {
    super(message);
  }
}

export interface LauncherOptions {
  /** Asked before each start. Without it, every command may run. */
  readonly mayRun?: (command: string, project: Project) => Promise<boolean>;
  readonly onOutput?: (text: string) => void;
  readonly timeoutMs?: number;
}

/** Starts the `appCommand` of each project at whose `appUrl` nothing answers, and ends what it has started. */
export class AppLauncher {
  private readonly starts = new Map<string, Promise<void>>();
  private readonly running = new Map<string, AppProcess>();

  constructor(private readonly options: LauncherOptions = {}) {}

  /** Resolves once the app answers, or at once for a project without a command. Rejects with an `AppStartError`. */
  ensure(project: Project | undefined): Promise<void> {
    if (!project) return Promise.resolve();
    const start =
      this.starts.get(project.url) ?? this.start(project).finally(() => this.starts.delete(project.url));
    this.starts.set(project.url, start);
    return start;
  }

  async stop(): Promise<void> {
    const apps = [...this.running.values()];
    this.running.clear();
    await Promise.all(apps.map((app) => app.stop()));
  }

  private async start(project: Project): Promise<void> {
    const { appCommand, appUrl } = project;
    const { mayRun, onOutput, timeoutMs = 60_000 } = this.options;
    if (appCommand === undefined || appUrl === undefined || (await answers(appUrl))) return;
    if (mayRun && !(await mayRun(appCommand, project))) return;
    await this.running.get(project.url)?.stop();
    const app = new AppProcess(appCommand, fileURLToPath(folderOf(project.url)), onOutput);
    this.running.set(project.url, app);
    const deadline = performance.now() + timeoutMs;
    while (!(await answers(appUrl))) {
      const isLate = performance.now() > deadline;
      const cause =
        app.failure ?? (isLate ? `was still running after ${timeoutMs / 1000} seconds` : undefined);
      if (cause !== undefined) {
        await app.stop();
        throw new AppStartError(
          `The appCommand "${appCommand}" ${cause}, and nothing answers at ${appUrl}.`,
          app.lines,
        );
      }
      await pause(PROBE_INTERVAL_MS);
    }
  }
}

class AppProcess {
  /** A command that ends with status 0 has not failed: it may have left its server in the background. */
  failure: string | undefined;
  private output = '';
  private stopping: Promise<void> | undefined;
  private readonly child: ChildProcess;

  constructor(command: string, cwd: string, onOutput: ((text: string) => void) | undefined) {
    this.child =
      process.platform === 'win32'
        ? spawn(command, { cwd, shell: true, windowsHide: true, stdio: ['ignore', 'pipe', 'pipe'] })
        : spawn('/bin/sh', ['-c', WATCHED, 'sh', command], {
            cwd,
            detached: true,
            stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
          });
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text: string) => {
        this.output = (this.output + text).slice(-KEPT_CHARACTERS);
        onOutput?.(text);
      });
    }
    this.child.on('error', ({ message }) => (this.failure = `could not be run (${message})`));
    this.child.on('exit', (status, signal) => {
      if (status !== 0)
        this.failure ??= signal ? `was ended by ${signal}` : `ended with status ${status ?? 0}`;
    });
  }

  get lines(): string[] {
    return this.output.split(/\r?\n/).filter((line) => line.trim() !== '');
  }

  stop(): Promise<void> {
    return (this.stopping ??= this.end());
  }

  private async end(): Promise<void> {
    const { child } = this;
    this.failure ??= 'was stopped';
    if (child.pid === undefined) return;
    if (process.platform === 'win32') {
      // Where taskkill fails, the shell must still not keep this process waiting.
      if (spawnSync('taskkill', ['/pid', String(child.pid), '/t', '/f']).status !== 0) child.kill();
    } else {
      // Its output closes when the last of its children has ended.
      const closed = once(child, 'close', { signal: AbortSignal.timeout(GRACE_MS) }).catch(() => undefined);
      if (signalGroup(child.pid, 'SIGTERM')) await closed;
      signalGroup(child.pid, 'SIGKILL');
    }
    for (const stream of child.stdio) stream?.destroy();
  }
}

/** Returns whether the group still had a process. */
function signalGroup(leader: number, signal: NodeJS.Signals): boolean {
  try {
    return process.kill(-leader, signal);
  } catch {
    return false;
  }
}

/** It only connects, since a request could change something. */
export async function answers(address: string): Promise<boolean> {
  const url = new URL(address);
  const socket = connect({
    host: bareHost(url),
    port: Number(url.port || (url.protocol === 'https:' ? 443 : 80)),
  });
  try {
    await once(socket, 'connect', { signal: AbortSignal.timeout(PROBE_TIMEOUT_MS) });
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}
