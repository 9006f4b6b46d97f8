import { parseArgs } from 'node:util';
import { checkFormat, checkLintRules } from './lib/checks';
import { main } from './lib/programs';

main(async () => {
  const { values } = parseArgs({ options: { 'no-cache': { type: 'boolean' } } });
  const options = { cache: !values['no-cache'] };
  await checkLintRules(options);
  checkFormat(options);
});
