import path from 'node:path';
import * as vscode from 'vscode';
import { InputError } from '../../core/base';
import type { AppRunner } from '../app/app-runner';
import { Lazy } from '../base/lazy';
import { TaskQueue } from '../base/task-queue';
import { keepInputError, readScenarioFile, type ScenarioFile } from './scenario-file';
import { ScenarioRun } from './scenario-run';

/** The Test Explorer's tree: an item for each file, and below it one for each model. */
export class ScenarioExplorer {
  /** The controller is made late: it makes VS Code show the Testing view, which another tool's files must not do. */
  private readonly controller = new Lazy(() => Promise.resolve(this.createController()));
  private readonly files = new Map<string, vscode.TestItem>();
  private readonly queue = new TaskQueue();

  constructor(
    private readonly scan: () => Promise<void>,
    private readonly apps: Lazy<AppRunner>,
  ) {}

  /** Adds, changes or removes the file's item. */
  update(uri: vscode.Uri): Promise<void> {
    return this.queue.run(async () => {
      const isInWorkspace = vscode.workspace.getWorkspaceFolder(uri) !== undefined;
      const isOpen = vscode.workspace.textDocuments.some((open) => open.uri.toString() === uri.toString());
      const file = isInWorkspace || isOpen ? await readScenarioFile(uri).catch(keepInputError) : undefined;
      if (file) this.show(await this.controller.get(), uri, file);
      else if (this.files.delete(uri.toString())) (await this.controller.get()).items.delete(uri.toString());
    });
  }

  /** Updates every item, or with a `place` only the items of that file or folder. */
  async updateAll(place?: vscode.Uri): Promise<void> {
    const prefix = place?.toString() ?? '';
    for (const [id, { uri }] of [...this.files]) if (uri && id.startsWith(prefix)) await this.update(uri);
  }

  dispose(): void {
    void this.controller.started?.then((controller) => {
      controller.dispose();
    });
  }

  private createController(): vscode.TestController {
    const controller = vscode.tests.createTestController('microbrowser', 'Phone Scenarios');
    const profile = (label: string, update: boolean): void => {
      const run = async (request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> => {
        await this.queue.finished();
        const run = new ScenarioRun(
          controller.createTestRun(request),
          request,
          update,
          await this.apps.get(),
        );
        await run.perform(request.include ?? [...this.files.values()], token);
      };
      controller.createRunProfile(label, vscode.TestRunProfileKind.Run, run, !update);
    };
    profile('Run', false);
    profile('Update Screenshots', true);
    controller.refreshHandler = this.scan;
    return controller;
  }

  private show(controller: vscode.TestController, uri: vscode.Uri, file: ScenarioFile | InputError): void {
    const id = uri.toString();
    const item = this.files.get(id) ?? controller.createTestItem(id, path.posix.basename(uri.path), uri);
    const folder = path.posix.dirname(vscode.workspace.asRelativePath(uri));
    item.description = folder === '.' ? undefined : folder;
    item.range = new vscode.Range(0, 0, 0, 0);
    item.error = file instanceof InputError ? file.message : undefined;
    item.children.replace(
      (file instanceof InputError ? [] : file.targets).map(({ model, firmware }, index) => {
        const child = item.children.get(model.id) ?? controller.createTestItem(model.id, model.name, uri);
        return Object.assign(child, { description: firmware.id, sortText: String(index).padStart(2, '0') });
      }),
    );
    if (!this.files.has(id)) controller.items.add(item);
    this.files.set(id, item);
  }
}
