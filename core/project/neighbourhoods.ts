import type { Relations } from '../documents/classify';
import { pathBelow } from '../base/file-urls';
import type { TreeScanner } from '../base/ports';
import { Survey, type SurveyedFile } from './survey';

class Neighbourhood {
  private latest: Promise<ReadonlyMap<string, SurveyedFile>> | undefined;
  private previous: Promise<unknown> = Promise.resolve();
  private readonly changes: string[] = [];

  constructor(private readonly survey: Survey) {}

  /** Changes that come in a burst, as from a checkout, share one run. */
  get files(): Promise<ReadonlyMap<string, SurveyedFile>> {
    if (this.latest) return this.latest;
    const run = this.previous.then(async () => {
      for (const url of this.changes.splice(0)) this.survey.forget(url);
      return new Map((await this.survey.run()).map((file) => [file.path, file]));
    });
    this.previous = run.catch(() => undefined);
    return (this.latest = run);
  }

  /** Returns whether it concerns this folder. */
  noteChange(url: string): boolean {
    if (!this.survey.covers(url)) return false;
    if (this.changes.push(url) === 1) this.latest = undefined;
    return true;
  }
}

/** What the files on disk say about single files, such as which of them includes one. A folder is read on first need. */
export class Neighbourhoods {
  private readonly byFolder = new Map<string, Neighbourhood>();
  private readonly answers = new Map<string, { readonly folder: string; readonly relations: string }>();

  constructor(private readonly scanner: TreeScanner) {}

  async filesIn(folder: string): Promise<ReadonlyMap<string, SurveyedFile>> {
    const neighbourhood =
      this.byFolder.get(folder) ??
      new Neighbourhood(new Survey(folder, this.scanner, { isBounded: true, remembers: true }));
    this.byFolder.set(folder, neighbourhood);
    return neighbourhood.files;
  }

  async relationsOf(url: string, folder: string): Promise<Relations> {
    const relations = await this.lookUp(url, folder);
    this.answers.set(url, { folder, relations: JSON.stringify(relations) });
    return relations;
  }

  /** Resolves with the files that were asked about, and for which the answer is now another. */
  async fileChanged(url: string): Promise<string[]> {
    const folders = [...this.byFolder].filter(([, known]) => known.noteChange(url)).map(([folder]) => folder);
    const affected: string[] = [];
    for (const [asked, { folder, relations }] of this.answers) {
      if (folders.includes(folder) && JSON.stringify(await this.lookUp(asked, folder)) !== relations)
        affected.push(asked);
    }
    return affected;
  }

  /** For a file that nobody asks about any more. */
  close(url: string): void {
    this.answers.delete(url);
  }

  private async lookUp(url: string, folder: string): Promise<Relations> {
    return (await this.filesIn(folder)).get(pathBelow(folder, url) ?? '')?.relations ?? {};
  }
}
