import { parseArgs } from 'node:util';
import { buildBundles, watchBundles } from './lib/bundles';
import { DIST } from './lib/paths';
import { main } from './lib/programs';

main(async () => {
  const { values } = parseArgs({ options: { watch: { type: 'boolean' }, debug: { type: 'boolean' } } });
  await (values.watch ? watchBundles(DIST) : buildBundles(DIST, { minify: !values.debug }));
});
