import type { DocumentKind } from '../checks/documents';
import { isScenarioName, kindOfFile, recognise } from '../checks/recognise';
import { pageRole, type Project } from '../config/project';

interface Candidate {
  readonly url: string;
  readonly text: string;
  readonly project: Project | undefined;
  /** The user's word on whether it is a phone file, which overrules everything else. */
  readonly claim?: boolean;
}

/** The kind of a file that is for phones: by the user's word, by the project file or by its content. */
export function phoneKindOf({ url, text, project, claim }: Candidate): DocumentKind | undefined {
  const { pathname } = new URL(url);
  const role = project && pageRole(project, url);
  if (claim === false || (role === 'excluded' && !claim)) return undefined;
  if (claim ?? role) return kindOfFile(pathname, text);
  if (project && isScenarioName(pathname)) return 'scenario';
  return recognise(text, pathname);
}
