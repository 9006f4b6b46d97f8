import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import { InputError } from '../../core/base';
import type { Phone } from '../../core/phone';
import { runStep, ScenarioFiles, StepError, type ScenarioStep, type StepOptions } from '../../core/scenario';
import { disk } from '../../network/files';
import type { Listener } from '../../network/listener';
import { plainText } from '../base/commands';
import type { Preview } from '../preview/preview';
import { urlOf } from '../workspace/documents';
import { setUpPhones } from './phones';
import { readScenarioFile } from './scenario-file';

/** Long enough to read a screen. */
const STEP_PAUSE_MS = 800;

interface Playback {
  readonly document: vscode.TextDocument;
  readonly version: number;
  readonly phones: readonly Phone[];
  /** For a scenario with `listen`. */
  readonly servers: readonly Listener[];
  readonly options: StepOptions;
  /** Those that are still to run. */
  readonly steps: ScenarioStep[];
}

/** Plays a scenario on the phone in the panel, and marks the line that has just run. */
export class ScenarioPlayer {
  private playback: Playback | undefined;
  private isBusy = false;
  private readonly mark = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor('editor.stackFrameHighlightBackground'),
  });

  constructor(private readonly preview: Preview) {}

  /** Plays the remaining steps. After Cancel, both this and `step` go on from where it has stopped. */
  play(document: vscode.TextDocument): Promise<void> {
    return this.exclusively(async () => {
      const playback = await this.playbackOf(document);
      const options = { location: vscode.ProgressLocation.Notification, title: 'Playing', cancellable: true };
      await vscode.window.withProgress(options, async (progress, token) => {
        while (!token.isCancellationRequested && this.playback === playback) {
          progress.report({ message: plainText(playback.steps[0]?.text ?? '') });
          await this.advance(playback);
          if (playback.steps.length > 0) await pause(STEP_PAUSE_MS);
        }
      });
    });
  }

  step(document: vscode.TextDocument): Promise<void> {
    return this.exclusively(async () => this.advance(await this.playbackOf(document)));
  }

  dispose(): void {
    this.stop();
    this.mark.dispose();
  }

  private stop(): void {
    for (const server of this.playback?.servers ?? []) void server.close();
    this.playback = undefined;
  }

  private async exclusively(work: () => Promise<void>): Promise<void> {
    if (this.isBusy) throw new InputError('A scenario is being played. Cancel that first.');
    this.isBusy = true;
    await work().finally(() => (this.isBusy = false));
  }

  /** An edit, another scenario or another phone starts it anew. */
  private async playbackOf(document: vscode.TextDocument): Promise<Playback> {
    const { playback, preview } = this;
    const isSame = playback?.document === document && playback.version === document.version;
    if (isSame && playback.phones[0] === preview.session?.phone) return playback;
    const file = await readScenarioFile(document.uri);
    if (!file) throw new InputError('Open a saved scenario first.');
    const { scenario, project, targets } = file;
    const [problem] = scenario.problems;
    if (problem) throw new InputError(`Line ${problem.line}: ${problem.message}`);
    this.stop();
    const session = await preview.startOver(document.uri, targets);
    const { phones, servers } = await setUpPhones(session, scenario);
    const files = new ScenarioFiles(urlOf(document.uri), project, disk);
    const options: StepOptions = {
      resolveUrl: (text) => files.pageUrl(text),
      readFile: (path) => files.text(path),
      environment: process.env,
      // The phone in the panel shows the real time, so its pictures are not those of a test run.
      compareScreenshot: () => Promise.resolve(),
    };
    return (this.playback = {
      document,
      version: document.version,
      phones,
      servers,
      options,
      steps: [...scenario.steps],
    });
  }

  private async advance({ document, phones, options, steps }: Playback): Promise<void> {
    const step = steps.shift();
    const phone = step && phones[step.phone - 1];
    if (!phone) return;
    this.show(document, step.line);
    try {
      await runStep(phone, step, options);
    } catch (error) {
      this.stop();
      if (!(error instanceof StepError || error instanceof InputError)) throw error;
      throw new InputError(phone.secrets.hide(`Line ${step.line} failed. ${error.message}`));
    }
    if (steps.length > 0) return;
    this.stop();
    this.show(document, undefined);
    void vscode.window.showInformationMessage('The scenario has played to its end.');
  }

  private show(document: vscode.TextDocument, line: number | undefined): void {
    const ranges = line === undefined ? [] : [new vscode.Range(line - 1, 0, line - 1, 0)];
    for (const editor of vscode.window.visibleTextEditors) {
      editor.setDecorations(this.mark, editor.document === document ? ranges : []);
      if (editor.document === document && ranges[0]) editor.revealRange(ranges[0]);
    }
  }
}
