import { randomUUID } from 'node:crypto';
import { mkdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { renameOver } from '../../network/write-file';

/** A reader sees the old file or the new one, never a part, even while another build writes it too. */
export async function replaceFile(file: string, contents: Uint8Array | string, mode?: number): Promise<void> {
  const draft = `${file}.${randomUUID()}.tmp`;
  await mkdir(path.dirname(file), { recursive: true });
  await writeFile(draft, contents, { mode });
  await renameOver(draft, file);
}
