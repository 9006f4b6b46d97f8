import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { ROOT } from './lib/paths';
import { findProgram, main, run } from './lib/programs';

const IMAGES = path.join(ROOT, 'docs', 'images');

/** The scenes are beside the harness that they use, and run as a process of their own since it has no types. */
const CAMERA = path.join(ROOT, 'test', 'vscode', 'screenshots', 'take.ts');

/** A palette makes the files about a third of the size. Dithering would speckle the flat colours. */
const SHRINK = ['-strip', '+dither', '-colors', '256'];

main(() => {
  const magick = findProgram(['magick', 'convert']);
  if (!magick) throw new Error('Install ImageMagick, which makes the screenshots small.');
  const taken = mkdtempSync(path.join(tmpdir(), 'microbrowser-screenshots-'));
  try {
    run(process.execPath, ['--import', 'tsx', CAMERA, taken, ...process.argv.slice(2)]);
    for (const name of readdirSync(taken)) {
      run(magick, [path.join(taken, name), ...SHRINK, `PNG8:${path.join(IMAGES, name)}`]);
      console.log(`docs/images/${name}`);
    }
  } finally {
    rmSync(taken, { recursive: true, force: true });
  }
});
