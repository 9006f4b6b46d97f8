import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { format, getFileInfo, resolveConfig } from 'prettier';
import { ROOT } from './paths';

/** What every module in scripts/generators/ exports as `generator`. */
export interface Generator {
  /** Relative to the project's folder. */
  readonly file: string;
  content(): string;
}

const FOLDER = path.join(ROOT, 'scripts', 'generators');

export function generators(): Generator[] {
  const load = createRequire(__filename);
  return readdirSync(FOLDER)
    .filter((name) => name.endsWith('.ts'))
    .map((name) => (load(path.join(FOLDER, name)) as { generator: Generator }).generator);
}

/** The text as it is committed: formatted like every other file of its kind. */
export async function generatedText(generator: Generator): Promise<string> {
  const filepath = path.join(ROOT, generator.file);
  const { ignored } = await getFileInfo(filepath, { ignorePath: path.join(ROOT, '.prettierignore') });
  if (ignored) return generator.content();
  return format(generator.content(), { ...(await resolveConfig(filepath)), filepath });
}
