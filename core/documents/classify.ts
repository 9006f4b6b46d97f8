import type { Examination, FileType } from './examine';
import { foreignFolderIn, isNoticeName, isPageName, isPartName, PHONE_NAME } from './file-names';
import type { DocumentKind } from './kinds';

/**
 * How sure we are that a file is for these phones. A `sure` file is checked and may be fixed unasked. A `likely`
 * one is only checked. A `possible` one is checked when the user has named its folder.
 */
export type Confidence = 'sure' | 'likely' | 'possible' | 'none';

export interface Classification {
  readonly type: FileType;
  readonly description: string;
  readonly confidence: Confidence;
  /** Why, as a clause: `it has a style sheet`. */
  readonly reason: string;
  /** How to check it. Undefined for a file that is not for phones, or that we cannot read. */
  readonly kind?: DocumentKind;
  /** Whether the user should be told if it turns out that we cannot read it. */
  readonly isExpected?: boolean;
  /** How to read it for fixes that nobody looks at. Undefined for a file that must be left as it is. */
  readonly fixKind?: DocumentKind;
}

/** How a file for phones leads to another file. */
export interface Tie {
  readonly how: 'links to' | 'includes' | 'lists' | 'is the layout of';
  /** The path of the file for phones. */
  readonly from: string;
  readonly confidence: 'sure' | 'likely';
}

/** What the other files of a folder say about one of them. */
export interface Relations {
  readonly tie?: Tie;
  /** Whether any file includes it. This is looked into only for a page that lacks one of its ends. */
  readonly isIncluded?: boolean;
  /** Why it belongs to a web site, as a clause. */
  readonly webSite?: string;
}

export interface Evidence extends Relations {
  /** From the folder that the user has opened or named, so that the names above that folder prove nothing. */
  readonly path: string;
  /** The name of that folder, where the user has typed it. */
  readonly folderName?: string;
  /** The user has `listed` it as a phone file, has `named` it in a command, or has `excluded` it. */
  readonly choice?: 'listed' | 'named' | 'excluded';
  /** The project file above it, if there is one, and whether that says which files are pages. */
  readonly project?: 'with pages' | 'without pages';
}

type Verdict = readonly [confidence: Confidence, reason: string];

/** The one place that decides whether a file is for these phones. */
export function classify(file: Examination, evidence: Evidence): Classification {
  const [confidence, reason] = weigh(file, evidence);
  const isFragment = file.type === 'page' && isPart(file, evidence);
  const type = isFragment ? 'fragment' : file.type;
  const description = isFragment ? 'a part of a page' : file.description;
  if (confidence === 'none') return { type, description, confidence, reason };
  const isExpected = type !== 'program' || file.signFor !== undefined || evidence.choice === 'named';
  if (!file.kind) return { type, description, confidence, reason, isExpected };
  // The rules for templates claim nothing about tags whose partner may be in another file.
  const kind = isFragment ? 'template' : file.kind;
  const fixKind = kind === 'page' && !file.isWholePage ? 'template' : kind;
  const mayFix = confidence === 'sure' && type !== 'other' && kind !== 'program';
  return { type, description, confidence, reason, isExpected, kind, fixKind: mayFix ? fixKind : undefined };
}

function isPart({ isWholePage }: Examination, { tie, isIncluded = false, path }: Evidence): boolean {
  return !isWholePage && (isIncluded || tie?.how === 'includes' || isPartName(path));
}

function weigh(file: Examination, evidence: Evidence): Verdict {
  const { choice, tie, path } = evidence;
  if (choice === 'excluded') return ['none', 'it is excluded'];
  if (!file.kind) return weighUnreadable(file, evidence);
  if (choice === 'listed') return ['sure', 'it is listed as a page'];
  if (file.signFor) return ['sure', file.signFor];
  if (choice === 'named') return weighNamed(file, path);
  if (file.type === 'scenario' && evidence.project) return ['sure', 'it is a scenario of a project'];
  if (tie && file.signAgainst && tie.how === 'links to' && file.type !== 'other')
    return ['likely', file.signAgainst];
  if (file.signAgainst) return [file.namesItself ? 'possible' : 'none', file.signAgainst];
  if (tie) return [tie.confidence, `${tie.from} ${tie.how} it`];
  return weighUnmarked(file, evidence);
}

function weighUnreadable({ type, description, signFor }: Examination, evidence: Evidence): Verdict {
  const reason = `it is ${description}`;
  if (signFor) return ['sure', reason];
  if (type === 'binary' || type === 'other') return ['none', reason];
  return [evidence.tie?.confidence ?? (hasPhoneName(evidence) ? 'likely' : 'none'), reason];
}

/** A shell names every file that fits `*`, so a name on the command line does not outweigh the content. */
function weighNamed({ type, signAgainst }: Examination, path: string): Verdict {
  if (signAgainst) return [type !== 'other' || isPageName(path) ? 'likely' : 'none', signAgainst];
  const needsSign = type === 'scenario' || type === 'config';
  return needsSign ? ['likely', 'nothing in it is special to these phones'] : ['sure', 'it was named'];
}

function weighUnmarked(file: Examination, evidence: Evidence): Verdict {
  const { type } = file;
  const { path, project, webSite } = evidence;
  const unmarked = 'nothing shows that it is for these phones';
  if (webSite) return ['none', webSite];
  if (type !== 'scenario' && hasPhoneName(evidence)) return ['likely', 'only its path names these phones'];
  if (!isPageName(path) || (type !== 'page' && type !== 'template')) return ['none', unmarked];
  if (project === 'with pages') return ['none', 'the project does not list it among its pages'];
  const folder = foreignFolderIn(path);
  if (folder) return ['none', `it lies in ${folder}/, and ${unmarked}`];
  if (file.isArticle) return ['none', `it reads like an article for the web, and ${unmarked}`];
  if (isNoticeName(path)) return ['none', `it is named like a notice for people, and ${unmarked}`];
  if (isPart(file, evidence)) return ['none', 'it is a part of a page that no phone page includes'];
  return project ? ['likely', 'it lies in a project, which does not list it'] : ['possible', unmarked];
}

/** The manual of a library for these phones is no page for them. */
export function hasPhoneName({ path, folderName = '' }: Evidence): boolean {
  return (PHONE_NAME.test(path) || PHONE_NAME.test(folderName)) && foreignFolderIn(path) === undefined;
}
