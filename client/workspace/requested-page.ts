import * as vscode from 'vscode';
import { InputError, pathBeside } from '../../core/base';
import { kindOfFile } from '../../core/documents';
import {
  formWithTemplate,
  needsServer,
  runningUrlOf,
  pageRole,
  PROJECT_FILE,
  type Project,
} from '../../core/project';
import type { BrowserKind, Notice } from '../../webview/phone/messages';
import { urlOf } from './documents';
import { rootProjectFile } from './folders';
import { projectOf } from './targets';

/** What the user asked to see. Beside an `address`, the file only tells which project it belongs to. */
export interface PreviewRequest {
  readonly file?: vscode.Uri;
  readonly address?: string;
}

/** A request, with the URL and the project that were found for it. */
export interface RequestedPage extends PreviewRequest {
  /** The URL that the phone opens for the request. */
  readonly url: string | undefined;
  readonly project: Project | undefined;
  readonly notices: readonly Notice[];
}

export async function resolveRequest({ file, address }: PreviewRequest): Promise<RequestedPage> {
  const notices: Notice[] = [];
  const project = await nearestProject(file).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    notices.push({ severity: 'error', text: `The project file is not used. ${error.message}` });
    return undefined;
  });
  const found = { file, address, project, notices };
  if (address !== undefined || !file) return { ...found, url: address };

  const url = urlOf(file);
  const isForm = project && formWithTemplate(project, url) !== undefined;
  const text = await textOf(file);
  const isCode = !isForm && text !== undefined && needsServer(file.path, text);
  const isTemplate = text !== undefined && kindOfFile(file.path, text) === 'template';
  if (!isForm && !isCode && !isTemplate) return { ...found, url };
  const served = project && runningUrlOf(project, url, text ?? '');
  if (served === undefined) notices.push(unservedNotice(project, isCode));
  return { ...found, url: served ?? (isCode ? undefined : url) };
}

/** A page goes to the idle browser when its project lists it as an idle page. */
export function browserKindFor({ file, address, project }: RequestedPage): BrowserKind {
  return file && !address && project && pageRole(project, urlOf(file)) === 'idle' ? 'idle' : 'browser';
}

/** The URL of the page's project file. Without a project, it is the place where one is first looked for. */
export function projectFileOf({ project, file }: RequestedPage): string | undefined {
  return project?.url ?? (file?.scheme === 'file' ? new URL(PROJECT_FILE, urlOf(file)).href : undefined);
}

/** A server sees only what is saved, and its page may include any file of the app. */
export function mayChangeServedPage({ url, project }: RequestedPage, saved: vscode.Uri): boolean {
  if (!project?.appUrl || !url?.startsWith(project.appUrl) || /\.cfg$/i.test(saved.path)) return false;
  const file = urlOf(saved);
  return file !== project.url && pathBeside(project.appRoot + PROJECT_FILE, file) !== undefined;
}

async function nearestProject(file: vscode.Uri | undefined): Promise<Project | undefined> {
  const place = file ?? rootProjectFile();
  return place && projectOf(place);
}

/** Undefined for a file that cannot be read, which the phone then opens, to report the cause. */
function textOf(file: vscode.Uri): Thenable<string | undefined> {
  return vscode.workspace.openTextDocument(file).then(
    (document) => document.getText(),
    () => undefined,
  );
}

function unservedNotice(project: Project | undefined, isCode: boolean): Notice {
  const lead = isCode
    ? 'This file is a program, so a server must run it.'
    : 'This file is a template, shown here without running its code.';
  if (project?.appUrl === undefined)
    return { severity: 'warning', text: lead, remedy: { label: 'Set Up Server…', action: 'setUpApp' } };
  return {
    severity: 'warning',
    text: `${lead} It lies outside the "appRoot" of ${PROJECT_FILE}, so its address is not known.`,
    remedy: { label: 'Open URL…', action: 'askAddress' },
  };
}
