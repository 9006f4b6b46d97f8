import * as vscode from 'vscode';
import { hidePasswords, InputError } from '../../core/base';
import type { Target } from '../../core/facts';
import { failureLines, type ScenarioHost, type ScenarioResult } from '../../core/scenario';
import { readCertificates } from '../../network/certificates';
import { projectParameters } from '../../network/configuration';
import { disk } from '../../network/files';
import { runScenarioHere } from '../../network/scenarios';
import type { AppRunner } from '../app/app-runner';
import { whenTrusted } from '../base/trust';
import { urlOf } from '../workspace/documents';
import { withUnsavedEdits } from '../workspace/page-files';
import { failureMessage } from './failure-message';
import { keepInputError, readScenarioFile, type ScenarioFile } from './scenario-file';

/** One run in the Test Explorer. */
export class ScenarioRun {
  private readonly cancelling = new AbortController();

  constructor(
    private readonly run: vscode.TestRun,
    private readonly request: vscode.TestRunRequest,
    private readonly updatesScreenshots: boolean,
    private readonly apps: AppRunner,
  ) {}

  async perform(items: readonly vscode.TestItem[], token: vscode.CancellationToken): Promise<void> {
    const { signal } = this.cancelling;
    const cancel = (): void => {
      this.cancelling.abort();
    };
    const listeners = [token, this.run.token].map((source) => source.onCancellationRequested(cancel));
    const tests = items.flatMap((item) => this.testsOf(item));
    try {
      for (const test of tests) this.run.enqueued(test);
      for (const test of tests) {
        if (token.isCancellationRequested || signal.aborted) this.run.skipped(test);
        else await this.runTest(test);
      }
    } finally {
      vscode.Disposable.from(...listeners).dispose();
      this.run.end();
    }
  }

  /** A file that could not be read has no models, and stands for itself. */
  private testsOf(item: vscode.TestItem): vscode.TestItem[] {
    if (this.request.exclude?.includes(item)) return [];
    return item.children.size > 0 ? [...item.children].flatMap(([, child]) => this.testsOf(child)) : [item];
  }

  private async runTest(test: vscode.TestItem): Promise<void> {
    this.run.started(test);
    try {
      const file = test.uri && (await readScenarioFile(test.uri));
      const target = file?.targets.find(({ model }) => model.id === test.id);
      const problems = file?.scenario.problems ?? [];
      if (!file || !target) this.run.skipped(test);
      else if (problems.length === 0) await this.report(test, await this.runOn(file, target));
      else
        this.run.errored(
          test,
          problems.map(({ message, line }) => messageAt(test, line, message)),
        );
    } catch (error) {
      if (this.cancelling.signal.aborted) this.run.skipped(test);
      else this.run.errored(test, messageAt(test, 1, keepInputError(error).message));
    }
  }

  private async runOn({ uri, scenario, project }: ScenarioFile, target: Target): Promise<ScenarioResult> {
    if (this.updatesScreenshots && !vscode.workspace.isTrusted)
      throw new InputError(
        'Screenshots are not stored in Restricted Mode. Trust this workspace to allow it.',
      );
    await this.apps.ensure(project);
    const options = {
      url: urlOf(uri),
      project,
      target,
      readConfiguration: () => projectParameters(project, target),
      update: this.updatesScreenshots,
      signal: this.cancelling.signal,
    };
    return runScenarioHere(
      scenario,
      options,
      await readCertificates(project?.certificates ?? [], disk.anywhere),
      inEditor,
    );
  }

  private async report(
    test: vscode.TestItem,
    { target, failure, updated, durationMs }: ScenarioResult,
  ): Promise<void> {
    const lines = [
      `${failure ? 'FAIL' : 'pass'} ${test.parent?.label ?? ''} on ${target.model.id}`,
      ...updated.map((url) => `updated ${nameOf(url)}`),
      ...(failure ? failureLines(failure, nameOf) : []),
    ];
    this.run.appendOutput(
      lines.map((line) => `${hidePasswords(line).replace(/\p{Cc}/gu, ' ')}\r\n`).join(''),
      undefined,
      test,
    );
    if (failure)
      this.run.failed(test, messageAt(test, failure.line, await failureMessage(failure)), durationMs);
    else this.run.passed(test, durationMs);
  }
}

function inEditor(host: ScenarioHost): ScenarioHost {
  const within: typeof disk.within = (folders) => {
    const reader = host.disk.within(folders);
    return { ...reader, ...withUnsavedEdits(reader) };
  };
  return { ...host, transport: whenTrusted(host.transport), disk: { ...host.disk, within } };
}

function nameOf(url: string): string {
  return vscode.workspace.asRelativePath(vscode.Uri.parse(url));
}

function messageAt(
  { uri }: vscode.TestItem,
  line: number,
  message: string | vscode.TestMessage,
): vscode.TestMessage {
  const location = uri && new vscode.Location(uri, new vscode.Position(line - 1, 0));
  return Object.assign(
    typeof message === 'string' ? new vscode.TestMessage(hidePasswords(message)) : message,
    { location },
  );
}
