import { mkdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { generatedText, generators } from './lib/generated';
import { ROOT } from './lib/paths';
import { main } from './lib/programs';

main(async () => {
  for (const generator of generators()) {
    const file = path.join(ROOT, generator.file);
    await mkdir(path.dirname(file), { recursive: true });
    await writeFile(file, await generatedText(generator));
    console.log(generator.file);
  }
});
