/** What the name and the folders of a file suggest. Its content has the last word. */

const byExtension = (table: Readonly<Record<string, string>>): ReadonlyMap<string, string> =>
  new Map(
    Object.entries(table).flatMap(([name, list]) => list.split(' ').map((extension) => [extension, name])),
  );

const PROGRAM_LANGUAGES = byExtension({
  JavaScript: 'js mjs cjs jsx vue svelte',
  TypeScript: 'ts mts cts tsx',
  Python: 'py pyw wsgi',
  Java: 'java',
  Perl: 'pl pm',
  Ruby: 'rb rake',
  PowerShell: 'ps1 psm1',
  'C#': 'cs',
  'Visual Basic': 'vb vbs bas',
  Go: 'go',
  Rust: 'rs',
  C: 'c h',
  'C++': 'cc cpp cxx hpp',
  Kotlin: 'kt kts',
  Groovy: 'groovy',
  Scala: 'scala',
  Swift: 'swift',
  Lua: 'lua',
  Tcl: 'tcl',
  Elixir: 'ex exs',
  Erlang: 'erl',
  shell: 'sh bash zsh ksh bat cmd',
});

/** The template languages that have no row in `DIALECTS`. */
const UNREAD_TEMPLATES = byExtension({
  Haml: 'haml',
  Pug: 'pug jade',
  Slim: 'slim',
  'Visual Basic Razor': 'vbhtml',
  ColdFusion: 'cfm cfml cfc',
  'Template Toolkit': 'tt tt2',
  Mako: 'mako',
  XSLT: 'xsl xslt',
});

const NEVER_MARKUP = byExtension({
  'a picture': 'bmp png jpg jpeg gif ico webp tif tiff psd svg',
  'a sound or a film': 'wav mp3 ogg gsm ulaw alaw mp4 avi mov webm',
  'an archive': 'zip gz tgz bz2 xz 7z rar tar jar war phar deb rpm',
  'a binary file': 'ld bin exe dll so o a class pyc wasm woff woff2 ttf otf eot pdf db sqlite sqlite3 mo',
  'a style sheet': 'css scss sass less',
  'a data file': 'json map lock csv tsv yml yaml toml ini sql po log',
  'a text for people': 'md markdown rst adoc',
});

const PAGE_EXTENSIONS = new Set(['html', 'htm', 'xhtml', 'xht']);
const MARKUP_EXTENSIONS = new Set([...PAGE_EXTENSIONS, 'shtml', 'xml', 'cfg', 'tpl', 'tmpl', 'inc']);

export const PHONE_NAME = /polycom|sound[ _-]?(?:point|station)|micro[ _-]?browser/i;

const FOREIGN_FOLDER =
  /(?:^|\/)(vendors?|third[_-]?party|3rd[_-]?party|externals?|bower_components|(?:site|dist)-packages|docs?|documentation|manuals?|(?:java|api|php|js)docs?|coverage|htmlcov)\//i;
const PART_NAME =
  /(?:^|\/)(?:_[^/]*|[^/]*(?:header|footer)[^/]*|[^/]*\.inc(?:\.\w+)?|(?:includes?|inc|partials?)\/[^/]*)$/i;

const NOTICE_NAME =
  /(?:^|\/)(?:read_?me|licen[cs]e|copying|copyright|change(?:s|log)|release[_-]?notes|package|overview|40[134]|50[0x])\.[^/]*$/i;

/** Several of the questions below are asked about each file of a repository, one after the other. */
const last = { fileName: '', extension: '' };

/** In lower case, and empty where there is none. */
export function extensionOf(fileName: string): string {
  if (fileName !== last.fileName) {
    last.fileName = fileName;
    last.extension = findExtension(fileName);
  }
  return last.extension;
}

function findExtension(fileName: string): string {
  for (let at = fileName.length - 1; at >= 0; at--) {
    const character = fileName[at];
    if (character === '.') return fileName.slice(at + 1).toLowerCase();
    if (character === '/' || character === '\\') break;
  }
  return '';
}

export const programLanguageOf = (fileName: string) => PROGRAM_LANGUAGES.get(extensionOf(fileName));
export const unreadTemplateLanguageOf = (fileName: string) => UNREAD_TEMPLATES.get(extensionOf(fileName));

/** What a file of this name is, such as "a picture", where nobody would keep markup under it. */
export const nonMarkupNameOf = (fileName: string) => NEVER_MARKUP.get(extensionOf(fileName));

export const isPageName = (fileName: string) => PAGE_EXTENSIONS.has(extensionOf(fileName));
export const isMarkupName = (fileName: string) => MARKUP_EXTENSIONS.has(extensionOf(fileName));
export const isConfigName = (fileName: string) => extensionOf(fileName) === 'cfg';
export const isUriListName = (fileName: string) => extensionOf(fileName) === 'spipx';
export const isScenarioName = (fileName: string) => extensionOf(fileName) === 'scenario';

/** Whether people give this name to a part of a page, which another file includes. */
export const isPartName = (path: string) => PART_NAME.test(path);

export const isNoticeName = (path: string) => NOTICE_NAME.test(path);

/** The folder along a path that holds other people's code, or manuals. */
export const foreignFolderIn = (path: string) => FOREIGN_FOLDER.exec(path)?.[1];
