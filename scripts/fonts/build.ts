// Rewrites core/screen/fonts/data/. Usage: npx tsx scripts/fonts/build.ts [FOLDER-OF-X11-75DPI-FONTS]
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildFace } from './face';
import type { Glyphs } from './glyph';
import { readPcf } from './pcf';
import { RECIPES } from './recipes';

const fontFolder = process.argv[2] ?? '/usr/share/fonts/X11/75dpi';

function readFont(name: string): Glyphs {
  const path = join(fontFolder, `${name}.pcf.gz`);
  if (existsSync(path)) return readPcf(path);
  console.error(`${path} is missing. Install xfonts-75dpi and xfonts-cronyx-75dpi, or name their folder.`);
  process.exit(2);
}

for (const [name, recipe] of Object.entries(RECIPES)) {
  const json = JSON.stringify(buildFace(recipe, readFont), undefined, 2);
  writeFileSync(join(__dirname, '../../core/screen/fonts/data', `${name}.json`), `${json}\n`);
}
