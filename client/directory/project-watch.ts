import * as vscode from 'vscode';
import { InputError } from '../../core/base';
import { PROJECT_FILE } from '../../core/project';
import { TaskQueue } from '../base/task-queue';
import { projectOf } from '../workspace/targets';
import type { Directory, ProjectPhones } from './directory';

const MOST_PROJECTS = 50;
const LEFT_OUT = 'The phones of project files are left out in Restricted Mode, and nothing is sent.';

/** Keeps the directory in step with the project files of the workspace, as they are saved. */
export class ProjectWatch {
  private readonly subscriptions: vscode.Disposable;
  private resource: vscode.Uri | undefined;
  private readonly queue = new TaskQueue();

  constructor(private readonly directory: Directory) {
    const watcher = vscode.workspace.createFileSystemWatcher(`**/${PROJECT_FILE}`);
    const events = [
      watcher.onDidCreate,
      watcher.onDidChange,
      watcher.onDidDelete,
      vscode.workspace.onDidChangeWorkspaceFolders,
      vscode.workspace.onDidGrantWorkspaceTrust,
    ];
    this.subscriptions = vscode.Disposable.from(
      watcher,
      ...events.map((event) => event(() => this.refresh())),
    );
  }

  /** The project of the latest `resource` counts too, even if it lies outside the workspace. */
  refresh(resource?: vscode.Uri): Promise<void> {
    this.resource = resource ?? this.resource;
    return this.queue.run(() => this.read(this.resource));
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async read(resource: vscode.Uri | undefined): Promise<void> {
    if (!vscode.workspace.isTrusted) {
      this.directory.setProjects([], [LEFT_OUT]);
      return;
    }
    const found = await vscode.workspace.findFiles(`**/${PROJECT_FILE}`, '**/node_modules/**', MOST_PROJECTS);
    const roots = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) =>
      vscode.Uri.joinPath(uri, PROJECT_FILE),
    );
    const projects = new Map<string, ProjectPhones>();
    const problems = new Set<string>();
    for (const place of [...roots, ...found, ...(resource ? [resource] : [])]) {
      try {
        const project = await projectOf(place);
        if (project) projects.set(project.url, project);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        problems.add(`The phones of a project file are left out. ${error.message}`);
      }
    }
    this.directory.setProjects([...projects.values()], [...problems]);
  }
}
