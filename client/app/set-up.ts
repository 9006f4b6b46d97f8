import * as vscode from 'vscode';
import { counted, folderOf, InputError, isValidWebUrl, urlOfBareHost } from '../../core/base';
import { decodeBytes, encodeText } from '../../core/markup';
import {
  PROJECT_FILE,
  proposeProject,
  Survey,
  withProjectKeys,
  type Project,
  type Proposal,
  type ServerProposal,
} from '../../core/project';
import { answers } from '../../network/app-command';
import { disk } from '../../network/files';
import { openDocumentAt, urlOf } from '../workspace/documents';
import { folderUrl } from '../workspace/folders';
import { projectOf } from '../workspace/targets';
import type { AppRunner } from './app-runner';

const FIRST_PORT = 8000;
const PORTS_TRIED = 20;

type Server = Partial<ServerProposal>;

interface ServerItem extends vscode.QuickPickItem {
  readonly server: Server | 'ask';
}

/**
 * Asks where the app of a file runs, and writes the project file. A project file that exists gets only the server.
 * Undefined when the user has cancelled.
 */
export async function setUpApp(
  file: vscode.Uri | undefined,
  runner: AppRunner,
  needsServer: boolean,
): Promise<(Proposal & { readonly projectUrl: string }) | undefined> {
  const workspace =
    (file && vscode.workspace.getWorkspaceFolder(file)) ?? vscode.workspace.workspaceFolders?.[0];
  const home = workspace ? folderUrl(workspace.uri) : file && folderOf(urlOf(file));
  if (!home?.startsWith('file:')) throw new InputError('Open the folder of the app first.');
  const project = await projectOf(file?.scheme === 'file' ? file : vscode.Uri.parse(home + PROJECT_FILE));
  const folder = project ? folderOf(project.url) : home;
  const proposal = await propose(folder);
  const server = await askServer(proposal, project, needsServer);
  if (!server) return undefined;
  const { models, pages, idlePages } = proposal;
  const projectUrl = folder + PROJECT_FILE;
  await writeKeys(projectUrl, project ? server : { models, pages, idlePages, ...server });
  if (server.appCommand !== undefined) await runner.approve(server.appCommand, projectUrl);
  return { ...proposal, projectUrl };
}

async function propose(folder: string): Promise<Proposal> {
  const scanner = disk.scanner();
  let freePort = FIRST_PORT;
  // Looking for a free port uses the network, which an untrusted workspace may not.
  while (
    vscode.workspace.isTrusted &&
    freePort < FIRST_PORT + PORTS_TRIED &&
    (await answers(`http://127.0.0.1:${freePort}/`))
  )
    freePort++;
  const files = await new Survey(folder, scanner, { isBounded: true }).run();
  return proposeProject(files, scanner, {
    freePort,
    python: process.platform === 'win32' ? 'python' : 'python3',
  });
}

async function askServer(
  proposal: Proposal,
  project: Project | undefined,
  needsServer: boolean,
): Promise<Server | undefined> {
  const items: ServerItem[] = [
    ...(vscode.workspace.isTrusted ? proposal.servers : []).map((server) => ({
      label: `$(play) Start it with ${server.appCommand}`,
      detail: 'It runs when a preview, a test or a check needs it, and ends with this window.',
      server,
    })),
    {
      label: '$(globe) It has a server of its own…',
      detail: 'Give the address at which it runs.',
      server: 'ask',
    },
    ...(needsServer
      ? []
      : [{ label: '$(file) It needs no server', detail: 'Its pages are plain files.', server: {} }]),
  ];
  const picked = await vscode.window.showQuickPick(items, {
    title: 'Where does the app run?',
    placeHolder: project ? `The answer goes into ${PROJECT_FILE}.` : describe(proposal),
    ignoreFocusOut: true,
  });
  if (picked?.server !== 'ask') return picked?.server;
  const typed = await vscode.window.showInputBox({
    title: 'Where does the app run?',
    prompt: 'The address at which your server has the folder of the app.',
    placeHolder: 'localhost:8000',
    validateInput: (text) =>
      appUrlFrom(text) ? undefined : 'Give an http or https address, without a login or a query.',
    ignoreFocusOut: true,
  });
  const appUrl = typed && appUrlFrom(typed);
  return appUrl ? { appUrl, appRoot: proposal.servers[0]?.appRoot } : undefined;
}

function describe({ pages, idlePages, models }: Proposal): string {
  const found = [
    pages.length > 0 && `the pages ${pages.slice(0, 2).join(', ')}${pages.length > 2 ? '…' : ''}`,
    idlePages.length > 0 && counted(idlePages.length, 'idle page'),
    models.length > 0 && `the models ${models.join(', ')}`,
  ].filter(Boolean);
  return `The answer goes into a new ${PROJECT_FILE}${found.length > 0 ? `, with ${found.join(', ')}` : ''}.`;
}

/** The name of a page at its end is left out, since people copy the address from a browser. */
function appUrlFrom(typed: string): string | undefined {
  const text = urlOfBareHost(typed) ?? typed.trim();
  if (!isValidWebUrl(text) || /[@?#]/.test(text)) return undefined;
  const { origin, pathname } = new URL(text);
  return origin + pathname.replace(/[^/]*\.\w+$/, '').replace(/\/?$/, '/');
}

async function writeKeys(url: string, keys: object): Promise<void> {
  if (openDocumentAt(url)?.isDirty)
    throw new InputError(`${PROJECT_FILE} has unsaved changes. Save it first.`);
  const bytes = await disk.anywhere.read(url);
  const existing = bytes && decodeBytes(bytes);
  await disk.write(
    url,
    encodeText(withProjectKeys(existing?.text, keys), existing ?? { encoding: 'utf-8', bom: false }),
  );
}
