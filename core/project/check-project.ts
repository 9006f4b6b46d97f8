import { findNodeAtLocation, type Node } from 'jsonc-parser';
import { parseRecords } from './app/records';
import { InputError } from '../base/errors';
import { findModel, nearestTarget, resolveTarget } from '../facts/target';
import { resolvePath } from '../base/file-urls';
import type { FileReader } from '../base/ports';
import { JsonReader, type JsonProblem } from './json-reader';
import { hasOurVersion, parseProject, type KnownRules, type ProjectSettings } from './parse-project';
import { readPhoneFiles } from '../config/phone-files';
import { readNamedFile } from './project';

/** Every problem of a project file, in source order: those of its text, and those of the files that it names. */
export async function checkProjectFile(
  text: string,
  url: string,
  files: FileReader,
  rules?: KnownRules,
): Promise<JsonProblem[]> {
  const { project, problems } = parseProject(text, url, rules);
  const json = new JsonReader(text);
  const root = json.root();
  if (!root || !hasOurVersion(json, root)) return problems;
  checkFirmware(json, itemsOf(root, 'models'), project);
  const [model = resolveTarget().model] = project.models;
  const target = nearestTarget(model, project.firmware);
  const forms =
    findNodeAtLocation(root, ['forms'])?.children?.flatMap(({ children }) => children?.[1] ?? []) ?? [];
  const ofForms = (key: string) => forms.flatMap((form) => findNodeAtLocation(form, [key]) ?? []);
  const refused = new Set(problems.map(({ start }) => start));
  const tryEach = async (nodes: readonly Node[], use: (file: string) => Promise<unknown>) => {
    for (const node of nodes.filter(({ offset }) => !refused.has(offset))) {
      const reason = await whyUnusable(use(resolvePath(String(node.value).trim(), url)));
      if (reason) json.report(node, reason);
    }
  };
  await tryEach(itemsOf(root, 'config'), (file) => readPhoneFiles([file], { files, ...target }));
  await tryEach(itemsOf(root, 'certificates'), (file) => readNamedFile(file, files));
  await tryEach(ofForms('template'), (file) => readNamedFile(file, files));
  await tryEach(ofForms('records'), async (file) => parseRecords(await readNamedFile(file, files), file));
  return [...problems, ...json.problems].sort((a, b) => a.start - b.start);
}

function itemsOf(root: Node, key: string): Node[] {
  const node = findNodeAtLocation(root, [key]);
  if (!node) return [];
  return node.type === 'array' ? (node.children ?? []) : [node];
}

function checkFirmware(json: JsonReader, models: readonly Node[], { firmware }: ProjectSettings): void {
  for (const node of models) {
    const model = findModel(String(node.value));
    if (!model || !firmware || model.firmware.includes(firmware.id)) continue;
    const { id } = nearestTarget(model, firmware).firmware;
    json.report(
      node,
      `The ${model.name} does not run firmware ${firmware.id}, so it is checked with ${id}.`,
      'info',
    );
  }
}

async function whyUnusable(use: Promise<unknown>): Promise<string | undefined> {
  try {
    await use;
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
