import { appUrlOf } from '../project/app/app-url';
import { formAt } from '../project/app/forms';
import { kindOfFile } from '../documents/kinds';
import { PROJECT_FILE, type Project } from '../project/project';
import { InputError } from '../base/errors';
import { folderOf, resolvePath } from '../base/file-urls';
import { decodeBytes } from '../markup/encoding';
import type { Disk, FileReader } from '../base/ports';
import { urlOfBareHost, urlOnDrive } from '../base/typed-address';
import { isWebUrl, refuseMisreadLogin } from '../base/urls';

/** What a scenario names, and what its phone may read: the project, and the folder of each page that it opens. */
export class ScenarioFiles implements FileReader {
  private readonly folders = new Set<string>();

  constructor(
    private readonly scenarioUrl: string,
    private readonly project: Project | undefined,
    private readonly disk: Disk,
  ) {
    if (project) this.folders.add(folderOf(project.url));
  }

  read(url: string): Promise<Uint8Array | undefined> {
    return this.disk.within([...this.folders]).read(url);
  }

  async text(path: string): Promise<string> {
    const bytes = await this.disk.anywhere.read(this.urlOf(path));
    if (bytes) return decodeBytes(bytes).text;
    const cure = path.startsWith('/')
      ? `For a path on your server, set appUrl in ${PROJECT_FILE}.`
      : 'Paths are relative to the scenario.';
    throw new InputError(`There is no file "${path}". ${cure}`);
  }

  /** The argument of an `open` step. A template is opened where it runs. */
  async pageUrl(text: string): Promise<string> {
    const { project } = this;
    refuseMisreadLogin(text);
    const webUrl = isWebUrl(text) ? text : urlOfBareHost(text);
    if (webUrl !== undefined) return parsedUrl(webUrl);
    if (text.startsWith('/') && project?.appUrl !== undefined)
      return parsedUrl(project.appUrl.replace(/\/$/, '') + text);
    const path = text.replace(/[?#].*/s, '');
    const [url, query] = [this.urlOf(path), text.slice(path.length)];
    if (project && formAt(project, url)) return parsedUrl(url + query);
    const isTemplate = kindOfFile(path, await this.text(path)) === 'template';
    const served = isTemplate && project ? appUrlOf(project, url) : undefined;
    this.folders.add(folderOf(url));
    return parsedUrl((served ?? url) + query);
  }

  private urlOf(path: string): string {
    if (/^file:/i.test(path)) return parsedUrl(path);
    return urlOnDrive(path) ?? resolvePath(path, this.scenarioUrl);
  }
}

function parsedUrl(text: string): string {
  if (URL.canParse(text)) return new URL(text).href;
  throw new InputError(`"${text}" is not a valid URL.`);
}
