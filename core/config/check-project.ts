import { findNodeAtLocation, type Node } from 'jsonc-parser';
import { InputError } from '../errors';
import { findModel, nearestTarget, resolveTarget } from '../facts/target';
import type { FileReader } from '../ports';
import { resolvePath } from './file-urls';
import { JsonReader, type JsonProblem } from './json-reader';
import { parseProject, type ProjectSettings } from './parse-project';
import { readPhoneFiles } from './phone-files';

/** Every problem of a project file, in source order: those of its text, and those of the files that it names. */
export async function checkProjectFile(text: string, url: string, files: FileReader): Promise<JsonProblem[]> {
  const { project, problems } = parseProject(text, url);
  const json = new JsonReader(text);
  const root = json.root();
  if (!root) return problems;
  checkFirmware(json, itemsOf(root, 'models'), project);
  for (const node of itemsOf(root, 'config')) {
    const file = resolvePath(String(node.value).trim(), url);
    const reason = project.config.includes(file) && (await whyUnusable(file, project, files));
    if (reason) json.report(node, reason);
  }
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

async function whyUnusable(
  url: string,
  { models: [model = resolveTarget().model] }: ProjectSettings,
  files: FileReader,
): Promise<string | undefined> {
  try {
    await readPhoneFiles([url], { files, model });
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
