import * as vscode from 'vscode';
import { InputError, pathBeside } from '../../core/base';
import { kindOfFile } from '../../core/documents';
import { appUrlOf, formWithTemplate, pageRole, PROJECT_FILE, type Project } from '../../core/project';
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
  if (!isForm && !(await isTemplate(file))) return { ...found, url };
  const served = project && appUrlOf(project, url);
  if (served === undefined) notices.push(unservedNotice(project));
  return { ...found, url: served ?? url };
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

/** A file that cannot be read counts as no template, so that the phone opens it and reports the cause. */
function isTemplate(file: vscode.Uri): Thenable<boolean> {
  return vscode.workspace.openTextDocument(file).then(
    (document) => kindOfFile(file.path, document.getText()) === 'template',
    () => false,
  );
}

function unservedNotice(project: Project | undefined): Notice {
  const cure =
    project?.appUrl === undefined
      ? `Start your server, and give its address in ${PROJECT_FILE}: { "version": 1, "appUrl": "http://localhost:8000/" }`
      : `It lies outside the "appRoot" of ${PROJECT_FILE}, so its address is not known.`;
  return {
    severity: 'warning',
    text: `This file is a template, shown here without running its code. ${cure}`,
    remedy: { label: 'Open URL…', action: 'askAddress' },
  };
}
