import path from 'node:path';
import * as vscode from 'vscode';
import type { ParameterName } from '../../core/facts';
import type { FrameBuffer } from '../../core/media';
import type { Phone } from '../../core/phone';
import {
  addressFrom,
  possibleExpectations,
  Recorder,
  SCENARIO_EXTENSION,
  scenarioText,
  Screenshots,
} from '../../core/scenario';
import { pictures } from '../../network/scenarios';
import type { BrowserKind } from '../../webview/phone/messages';
import { urlOf } from '../workspace/documents';
import { exists, folderBeside } from '../workspace/folders';
import { saveFile } from '../workspace/save-file';
import type { Choices } from './choices';

/** What the preview sets by itself, and the steps that it matters to. */
const PREVIEW_PARAMETERS: readonly (readonly [ParameterName, RegExp])[] = [
  ['mb.main.idleTimeout', /^wait /],
  ['apps.push.serverRootURL', /^push ur[li] /],
];

/** A scenario that is being recorded on the phone in the panel. */
export class Recording {
  readonly recorder: Recorder;
  /** Where the file will be. Undefined for a URL in a window without a folder. */
  private readonly folder: vscode.Uri | undefined;
  /** The screenshots by name. One is undefined when a run of the scenario would draw that screen differently. */
  private readonly frames = new Map<string, FrameBuffer | undefined>();

  constructor(
    private readonly phone: Phone,
    private readonly choices: Choices,
    onStep: () => void,
  ) {
    const { project, file } = choices.requested;
    this.folder = folderBeside(project ? vscode.Uri.parse(project.url) : file);
    this.recorder = new Recorder(phone, onStep);
    announce(true);
  }

  get lastStep(): string {
    return this.recorder.lastStep;
  }

  open(url: string, browserKind: BrowserKind = 'browser'): Promise<void> {
    const address = addressFrom(
      this.folder ? urlOf(this.folder) : 'file:///',
      url,
      this.choices.requested.project?.appUrl,
    );
    return this.recorder.add(`${browserKind === 'idle' ? 'open idle' : 'open'} ${address}`, () => {
      if (browserKind === 'idle') this.phone.openIdle(url);
      else this.phone.open(url);
    });
  }

  reboot(): Promise<void> {
    return this.recorder.add('reboot', () => {
      this.phone.reboot();
    });
  }

  async askExpectation(): Promise<void> {
    const options = {
      title: 'Add Expectation',
      placeHolder: 'What must be so at this point?',
      canPickMany: true,
    } as const;
    for (const step of (await vscode.window.showQuickPick(possibleExpectations(this.phone), options)) ?? [])
      await this.recorder.add(step);
  }

  addScreenshot(): Promise<void> {
    const name = `screen-${this.frames.size + 1}`;
    this.frames.set(name, undefined);
    return this.recorder.add(`expect screenshot ${name}`, () => {
      // In a run the clock reads differently, and a field is in its first entry mode.
      const { page } = this.phone;
      if (page && page.view.caret === undefined) this.frames.set(name, this.phone.frame());
    });
  }

  discard(): void {
    this.recorder.dispose();
    announce(false);
  }

  /** Writes a new file, and opens it. If that cannot be written, the text is still in an editor. */
  async save(): Promise<void> {
    announce(false);
    const steps = await this.recorder.finish();
    const needed = this.choices.requested.project?.config.length ? [] : PREVIEW_PARAMETERS;
    const parameters = needed
      .filter(([, uses]) => steps.some((step) => uses.test(step)))
      .map(([name]) => [name, this.phone.settings.text(name)] as const)
      // A run takes the server root from appUrl by itself.
      .filter(([, value]) => `${value.replace(/\/$/, '')}/` !== this.choices.requested.project?.appUrl);
    const content = scenarioText(this.phone.target, new Map(parameters), steps);
    const uri = this.folder && (await createFile(this.folder, this.stem, content));
    const document = await (uri
      ? vscode.workspace.openTextDocument(uri)
      : vscode.workspace.openTextDocument({ content, language: 'microbrowser-scenario' }));
    await vscode.window.showTextDocument(document, { viewColumn: vscode.ViewColumn.One, preview: false });
    if (uri) await this.storeScreenshots(uri);
    if (this.choices.configUrls)
      void vscode.window.showWarningMessage(
        'Scenarios run with the configuration of microbrowser.json, not with the files chosen for this phone.',
      );
  }

  private get stem(): string {
    const { file, address } = this.choices.requested;
    return file && address === undefined ? path.posix.parse(file.path).name : 'recording';
  }

  private async storeScreenshots(uri: vscode.Uri): Promise<void> {
    const screenshots = new Screenshots(urlOf(uri), this.phone.target.model.id, pictures, true);
    for (const [name, frame] of this.frames) if (frame) await screenshots.compare(name, frame);
    if ([...this.frames.values()].includes(undefined))
      void vscode.window.showInformationMessage(
        'A screenshot shows the clock or a field being edited. To store it, run the scenario once with the Update Screenshots profile.',
      );
  }
}

/** Writes the scenario under the first name that is free. The result is undefined when it cannot be written. */
async function createFile(
  folder: vscode.Uri,
  stem: string,
  content: string,
): Promise<vscode.Uri | undefined> {
  for (let count = 1; ; count++) {
    const uri = vscode.Uri.joinPath(folder, `${stem}${count > 1 ? `-${count}` : ''}${SCENARIO_EXTENSION}`);
    if (await exists(uri)) continue;
    return saveFile(uri, new TextEncoder().encode(content)).then(
      () => uri,
      () => undefined,
    );
  }
}

function announce(isRecording: boolean): void {
  void vscode.commands.executeCommand('setContext', 'microbrowser.recording', isRecording);
}
