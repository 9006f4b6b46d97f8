import type { CheckContext } from '../../checks/context';
import { firmwareFor } from '../../config/config-document';
import { fileSetsOf, winnerOf, type FileSet } from '../../config/file-sets';
import { fileLists, MASTER_LIMITS, withoutSecrets } from '../../config/master-file';
import { messageTypeMeaning } from '../../config/values';
import type { TemplateDocument } from '../../documents/read-document';
import { findParameter, isIgnoredParameter, type Parameter } from '../../facts/parameters';
import type { MarkupDocument } from '../../markup/document';
import { holds, type Span } from '../../markup/tree';
import type { FileReader } from '../../base/ports';
import { parameterDoc } from './parameter-doc';

const MAX_SETS_SHOWN = 5;

const LIST_DOC =
  'The configuration files that the phone reads, from left to right. The first value found wins, so the ' +
  `file of an app goes before \`sip.cfg\`. A name may have ${String(MASTER_LIMITS.nameLength)} characters and ` +
  `the list ${String(MASTER_LIMITS.listLength)}. \`[PHONE_MAC_ADDRESS]\` stands for the phone's MAC address.`;

type ConfigHover = Promise<(Span & { readonly markdown: string }) | undefined>;

/** Explains the attribute at `offset`. With `files` and the document's URL, it also says whose value wins. */
export function hoverConfig(
  markup: MarkupDocument,
  offset: number,
  context: CheckContext,
  files?: FileReader,
): ConfigHover {
  return explain(markup, offset, context, () => fileSetsOf(markup, context, files));
}

/** Whose value wins is known only once a template has run. */
export function hoverConfigTemplate(
  { markup }: TemplateDocument,
  offset: number,
  context: CheckContext,
): ConfigHover {
  return explain(markup, offset, context, () => Promise.resolve([]));
}

async function explain(
  markup: MarkupDocument,
  offset: number,
  context: CheckContext,
  fileSets: () => Promise<readonly FileSet[]>,
): ConfigHover {
  const attribute = markup.elements
    .findLast(({ start }) => start < offset)
    ?.attributes.find((each) => holds(each, offset));
  if (!attribute) return undefined;
  const { start, end } = attribute.nameSpan;
  const name = markup.text.slice(start, end);
  const hover = (...blocks: string[]) => ({ start, end, markdown: [code(name), ...blocks].join('\n\n') });
  if (fileLists(markup).some((list) => list.attribute.start === start)) return hover(LIST_DOC);
  if (isIgnoredParameter(name)) return hover('A parameter of the phone that has no bearing on your app.');
  const parameter = findParameter(name);
  if (!parameter) return undefined;
  const winners = (await fileSets()).flatMap((set) => whoWins(parameter, start, set));
  return hover(
    parameterDoc(parameter),
    ...meanings(parameter, attribute.value, markup, context),
    ...[...new Set(winners)].slice(0, MAX_SETS_SHOWN),
  );
}

function meanings(
  { name }: Parameter,
  value: string,
  markup: MarkupDocument,
  context: CheckContext,
): string[] {
  if (name !== 'apps.push.messageType') return [];
  return firmwareFor(markup, context.targets).flatMap((firmware) => {
    const meaning = messageTypeMeaning(firmware, Number(value));
    return meaning ? `On ${firmware.id}, this value lets ${meaning} through.` : [];
  });
}

function whoWins(parameter: Parameter, start: number, { master, files, own }: FileSet): string[] {
  const winner = winnerOf(files, parameter.name);
  const assignment = winner?.values?.get(parameter.name);
  if (!winner || !assignment) return [];
  const value = shownValue(parameter, assignment.value);
  if (winner === own && assignment.nameSpan.start !== start) {
    return [`It is already set earlier in this file, and that probably wins${value}.`];
  }
  if (master === undefined) return [];
  const unread = files.slice(0, files.indexOf(winner)).filter(({ values }) => !values);
  const unless = unread.map(({ name }) => code(name)).join(' or ');
  const caveat = unless && `, unless ${unless} sets it (not readable here)`;
  const verdict = winner === own ? 'this value wins' : `${code(winner.name)} comes earlier and wins${value}`;
  return [`With ${code(master)}, ${verdict}${caveat}.`];
}

function shownValue({ type }: Parameter, value: string): string {
  if (type === 'password') return '';
  return value.trim() === '' ? ' with a blank value' : ` with ${code(withoutSecrets(value))}`;
}

/** Text from a file stays text: nothing in it can end the span. */
function code(text: string): string {
  return `\`${text.replaceAll('`', "'").replace(/\s+/g, ' ')}\``;
}
