import { kindInEditor, Neighbourhoods } from '../../core/project';
import { disk } from '../../network/files';
import { workspaceFolderUrls } from '../workspace/folders';

export async function hasPhoneFiles(): Promise<boolean> {
  const neighbourhoods = new Neighbourhoods(disk.scanner());
  for (const folder of workspaceFolderUrls().filter((url) => url.startsWith('file:'))) {
    const files = [...(await neighbourhoods.filesIn(folder)).values()];
    if (files.some(({ classification }) => kindInEditor(classification))) return true;
  }
  return false;
}
