import * as vscode from 'vscode';
import { hidePasswords } from '../../core/base';
import type { Project } from '../../core/project';
import { AppLauncher, AppStartError } from '../../network/app-command';
import { plainText } from '../base/commands';

const APPROVED = 'approvedAppCommands';
const RUN = 'Run';

/** Runs the `appCommand` of projects for as long as the window is open. */
export class AppRunner {
  private channel: vscode.OutputChannel | undefined;
  /** A refusal lasts until the window closes. */
  private readonly refused = new Set<string>();
  private readonly launcher = new AppLauncher({
    mayRun: (command, project) => this.mayRun(command, project),
    onOutput: (text) => {
      this.output.append(hidePasswords(text));
    },
  });

  constructor(private readonly storage: vscode.Memento) {}

  /** Rejects with an `InputError` when the command fails, after it has shown what that printed. */
  async ensure(project: Project | undefined): Promise<void> {
    if (project?.appCommand === undefined || !vscode.workspace.isTrusted) return;
    const progress = { location: vscode.ProgressLocation.Window, title: 'Starting the app' };
    try {
      await vscode.window.withProgress(progress, () => this.launcher.ensure(project));
    } catch (error) {
      if (error instanceof AppStartError) this.output.show(true);
      throw error;
    }
  }

  /** For a command that the user has just chosen. */
  async approve(command: string, projectUrl: string): Promise<void> {
    await this.storage.update(APPROVED, [...new Set([...this.approved, keyOf(command, projectUrl)])]);
  }

  stop(): Promise<void> {
    this.refused.clear();
    return this.launcher.stop();
  }

  dispose(): void {
    void this.stop();
    this.channel?.dispose();
  }

  private get approved(): readonly string[] {
    return this.storage.get<string[]>(APPROVED, []);
  }

  private get output(): vscode.OutputChannel {
    return (this.channel ??= vscode.window.createOutputChannel('Microbrowser App'));
  }

  private async mayRun(command: string, { url, appUrl = '' }: Project): Promise<boolean> {
    const key = keyOf(command, url);
    if (!this.approved.includes(key) && !this.refused.has(key)) {
      const detail = plainText(
        `Nothing answers at ${appUrl}. The project file starts the app with:\n\n${command}`,
      );
      const answer = await vscode.window.showWarningMessage('Start the app?', { modal: true, detail }, RUN);
      if (answer === RUN) await this.approve(command, url);
      else this.refused.add(key);
    }
    if (!this.approved.includes(key)) return false;
    this.output.appendLine(hidePasswords(`$ ${command}`));
    return true;
  }
}

function keyOf(command: string, projectUrl: string): string {
  return `${projectUrl} ${command}`;
}
