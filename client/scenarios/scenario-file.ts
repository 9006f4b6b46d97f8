import * as vscode from 'vscode';
import { InputError } from '../../core/base';
import type { Target } from '../../core/facts';
import { decodeBytes } from '../../core/markup';
import { classifyOpenFile, type Project } from '../../core/project';
import { parseScenario, scenarioTargets, type Scenario } from '../../core/scenario';
import { disk } from '../../network/files';
import { openDocumentAt, urlOf } from '../workspace/documents';
import { projectOf } from '../workspace/targets';

export interface ScenarioFile {
  readonly uri: vscode.Uri;
  readonly scenario: Scenario;
  readonly project: Project | undefined;
  readonly targets: readonly Target[];
}

/** Unsaved edits count. Undefined when the file is gone or is another tool's. Throws an `InputError`. */
export async function readScenarioFile(uri: vscode.Uri): Promise<ScenarioFile | undefined> {
  const url = urlOf(uri);
  const bytes = await disk.anywhere.read(url);
  if (!bytes) return undefined;
  const document = openDocumentAt(url);
  const text = document?.isDirty ? document.getText() : decodeBytes(bytes).text;
  const project = await projectOf(uri);
  if (classifyOpenFile({ url, text, project }).kind !== 'scenario') return undefined;
  const scenario = parseScenario(text);
  return { uri, scenario, project, targets: scenarioTargets(scenario, project) };
}

/** For `catch`, where bad input is an outcome and anything else a fault. */
export function keepInputError(error: unknown): InputError {
  if (error instanceof InputError) return error;
  throw error;
}
