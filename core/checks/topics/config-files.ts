import { firmwareFor, isAppParameter, type Assignment } from '../../config/config-document';
import { BootServer, fileSetsOf, winnerOf, type FileSet, type ListedFile } from '../../config/file-sets';
import { fileLists, type FileList } from '../../config/master-file';
import { isFactoryValue } from '../../config/values';
import { PARAMETERS, type Parameter } from '../../facts/parameters';
import { fixOf, insertion, replacement } from '../../markup/edits';
import type { FileReader } from '../../base/ports';
import { guess } from '../finding';
import { sourceOf } from '../spelling';
import { checkPartners } from './config-partners';
import type { ConfigInspection } from './config-rules';

const APP_PARAMETERS = PARAMETERS.filter(({ name }) => isAppParameter(name));
const FACTORY_FILE = /(?:^|\/)sip(?:_\d+)?\.cfg$/i;

/** What depends on the other files that the phone reads. */
export async function checkConfigFiles(inspection: ConfigInspection, files: FileReader): Promise<void> {
  const { markup, context } = inspection;
  const lists = fileLists(markup);
  if (lists.length === 0) {
    const sets = await fileSetsOf(markup, context, files);
    checkShadowing(inspection, sets);
    checkPartners(inspection, sets, firmwareFor(markup, context.targets));
  } else if (context.url !== undefined && URL.canParse('.', context.url)) {
    const server = new BootServer(files);
    for (const list of lists) checkOrder(inspection, list, await server.readList(list, context.url));
  }
}

interface Shadow {
  readonly lost: Assignment;
  readonly winner: ListedFile;
  /** Whether the winning value asks for nothing, so that nobody can have meant it to win. */
  readonly byFactory: boolean;
}

/** The file that overrides what `file` asks for. An unreadable `sip.cfg` is taken to be the factory's. */
function shadowOf(parameter: Parameter, file: ListedFile, files: readonly ListedFile[]): Shadow | undefined {
  const lost = file.values?.get(parameter.name);
  if (!lost || isFactoryValue(parameter, lost.value)) return undefined;
  const earlier = files.slice(0, files.indexOf(file));
  const isUnreadFactory = ({ name, values }: ListedFile): boolean =>
    !values && parameter.since === '3.1' && FACTORY_FILE.test(name);
  const winner = winnerOf(earlier, parameter.name) ?? earlier.find(isUnreadFactory);
  const value = winner?.values?.get(parameter.name)?.value ?? '';
  if (!winner || value === lost.value) return undefined;
  return { lost, winner, byFactory: isFactoryValue(parameter, value) };
}

const setsOrMay = ({ values }: ListedFile): string => (values ? 'sets' : 'probably sets');

function checkShadowing({ report }: ConfigInspection, fileSets: readonly FileSet[]): void {
  for (const parameter of APP_PARAMETERS) {
    for (const { master, files, own } of fileSets) {
      const shadow = shadowOf(parameter, own, files);
      if (!shadow || master === undefined) continue;
      const { lost, winner } = shadow;
      const message = `${winner.name} ${setsOrMay(winner)} ${lost.name} too, and wins because ${master} lists it earlier. List this file before it, or change the value there.`;
      report('shadowed-parameter', lost.nameSpan, message);
      break;
    }
  }
}

function checkOrder(
  { markup, report }: ConfigInspection,
  { entries }: FileList,
  files: readonly ListedFile[],
): void {
  for (const [index, file] of files.entries()) {
    const [shadow] = APP_PARAMETERS.flatMap((parameter) => shadowOf(parameter, file, files) ?? [])
      .filter(({ byFactory }) => byFactory)
      .sort((a, b) => files.indexOf(a.winner) - files.indexOf(b.winner));
    if (!shadow) continue;
    const { lost, winner } = shadow;
    const [entry, previous, ahead] = [index, index - 1, files.indexOf(winner)].map((at) => entries[at]);
    if (!entry || !previous || !ahead) continue;
    const move = fixOf(
      `Move ${file.name} before ${winner.name}`,
      insertion(ahead.start, `${sourceOf(markup, entry)}, `),
      replacement(previous.end, entry.end, ''),
    );
    const message = `The first value found wins, and ${winner.name} ${setsOrMay(winner)} ${lost.name} to its default. List ${file.name} before it.`;
    report('config-file-order', entry, message, guess(move));
  }
}
