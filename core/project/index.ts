/** The project file, the files of a project, local forms and new apps. The hosts import only what is listed here. */

export { withProjectKeys } from './adopt/project-text';
export { isPhonePage, proposeProject, type Proposal } from './adopt/propose';
export type { ServerProposal } from './adopt/servers';
export { formWithTemplate, isOnApp, needsServer, runningUrlOf } from './app/app-url';
export { formAt, localForms } from './app/forms';
export { isPublicName, isPublicPath, PAGE_TYPE, publicType, type Refusal } from './app/public-files';
export { checkProjectFile } from './check-project';
export { classifyOpenFile, dependsOnOthers, kindInEditor, projectEvidence, rootOf } from './evidence';
export { foldersAround } from './folders';
export { matchesPattern } from './globs';
export type { JsonProblem } from './json-reader';
export { Neighbourhoods } from './neighbourhoods';
export { Tracer, type SourcePlace } from './origins/tracer';
export type { ProjectPhone } from './parse-project';
export { projectPhoneOptions } from './phone-options';
export {
  chooseTargets,
  findProject,
  pageRole,
  PROJECT_FILE,
  type Project,
  type TargetChoice,
} from './project';
export { retarget } from './starter/retarget';
export {
  DEFAULT_TEMPLATE,
  findTemplate,
  START_PAGE,
  TEMPLATES,
  worksOn,
  type Starter,
} from './starter/templates';
export { Survey, type SurveyedFile } from './survey';
