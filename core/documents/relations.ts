import { classify, type Confidence, type Evidence, type Relations, type Tie } from './classify';
import type { Examination } from './examine';
import { foreignFolderIn, isPageName, nonMarkupNameOf, programLanguageOf } from './file-names';
import { WEB_PAGE } from './glance';
import { inclusionsIn, mentionsIn } from './mentions';
import { folderOfPath, PathIndex, stemOf } from './path-index';

export interface RelatedFile {
  /** What is known of it before the other files are heard. */
  readonly evidence: Evidence;
  /** It may rest on a glance, until `examineFully` has been called. */
  readonly examination: Examination;
  examineFully(): void;
  /** Empty when it cannot be read. */
  text(): Promise<string>;
}

/**
 * Follows links, includes and the lists of master files from each file for phones, to any depth, and finds the
 * unmarked pages that belong to a web site. The files are given, and the result is keyed, by path.
 */
export async function findRelations(
  files: ReadonlyMap<string, RelatedFile>,
): Promise<ReadonlyMap<string, Relations>> {
  const graph = new Graph(files);
  const candidates = graph.all.filter(({ examination: { type } }) => type !== 'other');
  await graph.markWebSites(candidates);
  await graph.spread(candidates);
  await graph.spread(await graph.usersOfLayouts(candidates));
  await graph.markParts(candidates);
  return graph.relations;
}

const pathOf = (file: RelatedFile): string => file.evidence.path;

function isUnmarked({ examination: { kind, signFor, signAgainst } }: RelatedFile): boolean {
  return kind !== undefined && signFor === undefined && signAgainst === undefined;
}

function isWebPage({ examination }: RelatedFile): boolean {
  return examination === WEB_PAGE || (examination.signAgainst !== undefined && examination.type !== 'other');
}

/** How much a file speaks for its folder being a web site. */
function weightOf(file: RelatedFile): number {
  if (file.examination.signFor) return -Infinity;
  const weight = Number(isWebPage(file)) - Number(isUnmarked(file));
  return weight !== 0 && isPageName(pathOf(file)) ? weight : 0;
}

/** An include outranks a link, because it also says that the file is no whole page. */
function strengthOf(tie: Tie | undefined): number {
  return tie ? 1 + 2 * Number(tie.confidence === 'sure') + Number(tie.how === 'includes') : 0;
}

class Graph {
  readonly relations = new Map<string, Relations>();
  readonly all: readonly RelatedFile[];
  private lazyIndex: PathIndex | undefined;

  constructor(private readonly files: ReadonlyMap<string, RelatedFile>) {
    this.all = [...files.values()];
  }

  private get index(): PathIndex {
    return (this.lazyIndex ??= new PathIndex([...this.files.keys()]));
  }

  async markWebSites(candidates: readonly RelatedFile[]): Promise<void> {
    let balances: Map<string, number> | undefined;
    for (const file of candidates) {
      const confidence = this.confidenceOf(file);
      if (!isUnmarked(file) || confidence === 'none' || confidence === 'sure') continue;
      const layout = (await this.includedBy(file)).find(isWebPage);
      const folder = folderOfPath(pathOf(file));
      if (layout) this.note(file, { webSite: `it includes the web page ${pathOf(layout)}` });
      // The user has named the top folder, and so vouches for what lies directly in it.
      else if (confidence === 'possible' && folder !== '') {
        balances ??= this.webPagesOverOthers();
        if ((balances.get(folder) ?? 0) > 0) this.note(file, { webSite: 'it lies among web pages' });
      }
    }
  }

  /** For each folder, by how many its web pages outnumber its unmarked ones. One file for phones tips it back. */
  private webPagesOverOthers(): Map<string, number> {
    const balances = new Map<string, number>();
    for (const file of this.all.filter((any) => weightOf(any) !== 0)) {
      const folder = folderOfPath(pathOf(file));
      balances.set(folder, (balances.get(folder) ?? 0) + weightOf(file));
    }
    return balances;
  }

  async spread(starts: readonly RelatedFile[]): Promise<void> {
    const waiting = [...starts];
    for (const file of waiting) {
      const [from, confidence] = [pathOf(file), this.confidenceOf(file)];
      if (file.examination.signAgainst || confidence === 'none' || confidence === 'possible') continue;
      for (const mention of mentionsIn(await file.text())) {
        const { paths, isExact } = this.index.resolve(mention, from);
        const tie: Tie = { how: mention.how, from, confidence: isExact ? confidence : 'likely' };
        for (const target of this.filesAt(paths)) {
          if (!this.tie(target, tie)) continue;
          target.examineFully();
          waiting.push(target);
        }
      }
    }
  }

  /** A template that extends a layout with soft keys, or includes a footer with them, is a phone page itself. */
  async usersOfLayouts(candidates: readonly RelatedFile[]): Promise<RelatedFile[]> {
    const layouts = candidates.filter(
      ({ examination: { signFor, type, isWholePage } }) =>
        signFor !== undefined && (type === 'template' || (type === 'page' && !isWholePage)),
    );
    const users: RelatedFile[] = [];
    for (const [user, included] of await this.includersOf(layouts)) {
      const layout = included.find((file) => layouts.includes(file));
      if (!layout || !isUnmarked(user) || included.some(isWebPage)) continue;
      if (this.tie(user, { how: 'is the layout of', from: pathOf(layout), confidence: 'sure' }))
        users.push(user);
    }
    return users;
  }

  /** A page that lacks one of its ends is either broken or a part, and only the files that include it can tell. */
  async markParts(candidates: readonly RelatedFile[]): Promise<void> {
    const doubtful = candidates.filter((file) => {
      const { type, isWholePage } = file.examination;
      const isKnown = this.relations.get(pathOf(file))?.tie?.how === 'includes';
      return type === 'page' && !isWholePage && !isKnown && this.confidenceOf(file) !== 'none';
    });
    for (const included of (await this.includersOf(doubtful)).values()) {
      for (const part of included) if (doubtful.includes(part)) this.note(part, { isIncluded: true });
    }
  }

  /**
   * The templates that may include one of `parts`, each with all that it includes. They are looked for below the
   * folder above each part, so that the rest of a large repository is not read twice.
   */
  private async includersOf(parts: readonly RelatedFile[]): Promise<Map<RelatedFile, RelatedFile[]>> {
    const folders = [...new Set(parts.map((part) => folderOfPath(folderOfPath(pathOf(part)).slice(0, -1))))];
    const stems = [...new Set(parts.map((part) => stemOf(pathOf(part))))];
    const includers = new Map<RelatedFile, RelatedFile[]>();
    const isNear = (file: RelatedFile): boolean => folders.some((folder) => pathOf(file).startsWith(folder));
    for (const file of parts.length > 0 ? this.all.filter(isNear) : []) {
      const path = pathOf(file);
      if (foreignFolderIn(path) ?? programLanguageOf(path) ?? nonMarkupNameOf(path)) continue;
      const text = await file.text();
      if (!stems.some((stem) => text.includes(stem))) continue;
      file.examineFully();
      includers.set(file, await this.includedBy(file));
    }
    return includers;
  }

  private async includedBy(file: RelatedFile): Promise<RelatedFile[]> {
    if (file.examination.type !== 'template' && file.examination.type !== 'program') return [];
    const includes = inclusionsIn(await file.text());
    const included = this.filesAt(
      includes.flatMap((mention) => this.index.resolve(mention, pathOf(file)).paths),
    );
    for (const other of included) other.examineFully();
    return included;
  }

  /** Returns whether that is news. */
  private tie(file: RelatedFile, tie: Tie): boolean {
    const path = pathOf(file);
    const isLibrary = tie.how === 'includes' && foreignFolderIn(path) && !foreignFolderIn(tie.from);
    if (path === tie.from || isLibrary || strengthOf(tie) <= strengthOf(this.relations.get(path)?.tie))
      return false;
    this.note(file, { tie });
    return true;
  }

  private note(file: RelatedFile, news: Relations): void {
    this.relations.set(pathOf(file), { ...this.relations.get(pathOf(file)), ...news });
  }

  private filesAt(paths: readonly string[]): RelatedFile[] {
    return paths.flatMap((path) => this.files.get(path) ?? []);
  }

  private confidenceOf(file: RelatedFile): Confidence {
    return classify(file.examination, { ...file.evidence, ...this.relations.get(pathOf(file)) }).confidence;
  }
}
