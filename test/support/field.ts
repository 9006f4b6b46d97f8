import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

/** Pages, captures and messages of real phones. They belong to others, so they live outside the repository. */
const fieldDir = process.env.MICROBROWSER_FIELD_DIR;

export function fieldPath(...parts) {
  if (!fieldDir) throw new Error('Field files can only be reached inside describeField().');
  return path.resolve(fieldDir, ...parts);
}

export const readField = (...parts) => readFileSync(fieldPath(...parts));

export const readFieldText = (...parts) => readFileSync(fieldPath(...parts), 'utf8');

/** The names in a folder, sorted. Throws when none matches, so that a loop over them cannot pass by being empty. */
export function fieldFiles(folder, pattern = /./) {
  const names = readdirSync(fieldPath(folder)).filter((name) => pattern.test(name));
  if (names.length === 0) throw new Error(`No file in ${fieldPath(folder)} matches ${pattern}.`);
  return names.sort();
}

/** A suite over field files. Without them its body does not run, and it reports one pending test. */
export function describeField(title, body) {
  describe(title, fieldDir ? body : () => it('needs MICROBROWSER_FIELD_DIR'));
}
