import { folderOfPath } from '../../documents/path-index';

export interface Source {
  readonly path: string;
  readonly text: string;
}

export interface Machine {
  /** One on which nothing listens now. */
  readonly freePort: number;
  readonly python: 'python' | 'python3';
}

/** The keys of a project file that start the app. */
export interface ServerProposal {
  readonly appCommand: string;
  readonly appUrl: string;
  readonly appRoot?: string;
}

/** A path goes into a shell command only if it means the same in every shell, in double quotes or without. */
const PLAIN_PATH = /^[\p{L}\p{N}_./ -]*$/u;
const WEB_ROOT = /^(?:.*\/)?(?:public|public_html|www|htdocs|html|web|webroot)\//;
const NODE_PORT = /(?:\.listen\(\s*|\bport\b[^\n;]{0,40}?(?:=|\|\||\?\?|:)\s*)(\d{4,5})\b/i;

const quoted = (path: string): string => (path.includes(' ') ? `"${path}"` : path);
const onLoopback = (port: number | string): string => `http://127.0.0.1:${port}/`;

/** The servers that we know how to start for an app with these pages. */
export function proposeServers(
  pages: readonly string[],
  sources: readonly Source[],
  machine: Machine,
): ServerProposal[] {
  const usable = sources.filter(({ path }) => PLAIN_PATH.test(path));
  return [...php(pages, machine), ...flask(usable, machine), ...node(pages, usable)];
}

function php(pages: readonly string[], { freePort }: Machine): ServerProposal[] {
  const scripts = pages.filter((path) => /\.(?:php\d?|phtml)$/i.test(path));
  if (scripts.length === 0) return [];
  const root = scripts
    .map((path) => WEB_ROOT.exec(path)?.[0].slice(0, -1))
    .find((folder) => folder && PLAIN_PATH.test(folder));
  const appCommand = `php -S 127.0.0.1:${freePort}${root === undefined ? '' : ` -t ${quoted(root)}`}`;
  return [{ appCommand, appUrl: onLoopback(freePort), ...(root !== undefined && { appRoot: root }) }];
}

function flask(sources: readonly Source[], { freePort, python }: Machine): ServerProposal[] {
  return sources
    .filter(({ path, text }) => path.endsWith('.py') && /\bFlask\(/.test(text))
    .map(({ path }) => ({
      appCommand: `${python} -m flask --app ${quoted(path)} run --port ${freePort} --reload`,
      appUrl: onLoopback(freePort),
    }));
}

/** The app chooses its own port, so that is read from its code. Many PHP and Python apps have a package.json too. */
function node(pages: readonly string[], sources: readonly Source[]): ServerProposal[] {
  return sources
    .filter(({ path, text }) => path.endsWith('package.json') && /"start"\s*:/.test(text))
    .flatMap(({ path }) => {
      const folder = folderOfPath(path);
      if (!pages.some((page) => page.startsWith(folder) && !/\.(?:php|py)$/.test(page))) return [];
      const code = sources.filter(
        (source) => source.path.startsWith(folder) && /\.[cm]?[jt]s$/.test(source.path),
      );
      const port = code.map(({ text }) => text.includes('listen') && NODE_PORT.exec(text)?.[1]).find(Boolean);
      const appCommand = folder === '' ? 'npm start' : `npm start --prefix ${quoted(folder.slice(0, -1))}`;
      return [{ appCommand, appUrl: onLoopback(port || 3000) }];
    });
}
