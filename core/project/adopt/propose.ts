import { unlessRefused } from '../../base/errors';
import type { FileReader } from '../../base/ports';
import { roughText } from '../../documents/examine';
import { extensionOf, foreignFolderIn } from '../../documents/file-names';
import { folderOfPath } from '../../documents/path-index';
import { MODELS } from '../../facts/models';
import { kindInEditor } from '../evidence';
import type { SurveyedFile } from '../survey';
import { proposeServers, type Machine, type ServerProposal, type Source } from './servers';

/** What a project file could say about an app that has none. Paths start at the surveyed folder. */
export interface Proposal {
  readonly pages: readonly string[];
  readonly idlePages: readonly string[];
  readonly models: readonly string[];
  /** The likeliest first. */
  readonly servers: readonly ServerProposal[];
  /** The URL of the file that the app most likely starts with. */
  readonly startUrl: string | undefined;
}

const MOST_READ = 300;
/** A file that names more is a list of all models, and says nothing about the office. */
const MOST_MODELS = 4;
const MODEL_NAME = /(?:S[PS]IP_?|Sound(?:Point|Station)[ _]?IP[ _]?)(\d{3,4})\b/gi;

export function isPhonePage({ classification }: SurveyedFile): boolean {
  return ['page', 'template', 'program'].includes(kindInEditor(classification) ?? '');
}

export async function proposeProject(
  files: readonly SurveyedFile[],
  reader: FileReader,
  machine: Machine,
): Promise<Proposal> {
  const own = files.filter(({ path }) => foreignFolderIn(path) === undefined);
  const pages = own.filter(isPhonePage);
  const isTelling = (file: SurveyedFile) =>
    file.classification.kind !== undefined ||
    /(?:^|\/)(?:readme[^/]*|package\.json|(?:app|main|server|wsgi|index)\.(?:py|[cm]?[jt]s))$/i.test(
      file.path,
    );
  const sources = await Promise.all(
    own
      .filter(isTelling)
      .slice(0, MOST_READ)
      .map(async ({ path, url }): Promise<Source> => {
        const bytes = await unlessRefused(reader.read(url));
        return { path, text: bytes ? roughText(bytes) : '' };
      }),
  );
  const listed = pages.filter(
    ({ classification }) => classification.type !== 'program' && classification.type !== 'push',
  );
  const idle = listed.filter(({ path }) => isIdle(path, sources));
  const starts = pages.filter((file) => !idle.includes(file) && file.classification.type !== 'fragment');
  return {
    pages: patternsFor(listed, own),
    idlePages: idle.map(({ path }) => literally(path)),
    models: modelsIn(sources),
    servers: proposeServers(
      pages.map(({ path }) => path),
      sources,
      machine,
    ),
    startUrl: (starts.toSorted((a, b) => rankAsStart(a, sources) - rankAsStart(b, sources))[0] ?? idle[0])
      ?.url,
  };
}

/** Whether a configuration names the file as the home page of that browser. */
function isHome(path: string, browser: 'main' | 'idleDisplay', sources: readonly Source[]): boolean {
  const name = `/${path.slice(folderOfPath(path).length)}`;
  const home = new RegExp(`mb\\.${browser}\\.home\\s*=\\s*["']([^"'?]*)`, 'g');
  return sources.some(({ text }) => [...text.matchAll(home)].some(([, url = '']) => url.endsWith(name)));
}

function isIdle(path: string, sources: readonly Source[]): boolean {
  return (
    /(?:^|[/_-])idle[^/]*$/i.test(path) ||
    (isHome(path, 'idleDisplay', sources) && !isHome(path, 'main', sources))
  );
}

function rankAsStart({ path, relations }: SurveyedFile, sources: readonly Source[]): number {
  if (isHome(path, 'main', sources)) return -1;
  const isNamedSo = /(?:^|\/)(?:index|main|menu|home|start|app|server)\.[^/]*$/i.test(path);
  return (isNamedSo ? 0 : 100) + (relations.tie?.how === 'includes' ? 200 : 0) + path.split('/').length;
}

/** A folder's files of one extension get one pattern, unless that would take in a file that is not for phones. */
function patternsFor(pages: readonly SurveyedFile[], all: readonly SurveyedFile[]): string[] {
  const groupOf = ({ path }: SurveyedFile) => `${literally(folderOfPath(path))}*.${extensionOf(path)}`;
  const chosen = new Set(pages);
  const mixed = new Set(all.filter((file) => !chosen.has(file)).map(groupOf));
  const fits = (file: SurveyedFile) =>
    !mixed.has(groupOf(file)) && file.path.endsWith(`.${extensionOf(file.path)}`);
  return [...new Set(pages.map((file) => (fits(file) ? groupOf(file) : literally(file.path))))];
}

function literally(path: string): string {
  return path.replace(/[*?[]/g, '[$&]').replace(/^!|[{}]/g, '?');
}

function modelsIn(sources: readonly Source[]): string[] {
  const named = sources
    .map(({ text }) => new Set(Array.from(text.matchAll(MODEL_NAME), ([, id]) => id)))
    .filter(({ size }) => size <= MOST_MODELS);
  return MODELS.map(({ id }) => id).filter((id) => named.some((ids) => ids.has(id)));
}
