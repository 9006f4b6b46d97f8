import { isPhonePage, kindInEditor, PROJECT_FILE, Survey } from '../../core/project';
import { disk } from '../../network/files';
import { workspaceFolderUrls } from './folders';

/** What the saved files of the open folders show about work on the phones. */
export async function surveyWorkspace() {
  const folders = workspaceFolderUrls().filter((url) => url.startsWith('file:'));
  const surveys = folders.map((folder) => new Survey(folder, disk.scanner(), { isBounded: true }).run());
  const files = (await Promise.all(surveys)).flat();
  return {
    phoneFileUrls: files.filter(({ classification }) => kindInEditor(classification)).map(({ url }) => url),
    hasProject: files.some(({ path, project }) => project !== undefined || path.endsWith(PROJECT_FILE)),
    /** The pages, templates and programs that are surely for phones. */
    pages: files.filter((file) => isPhonePage(file) && file.classification.confidence === 'sure').length,
  };
}
