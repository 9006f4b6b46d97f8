import { main } from '../lib/programs';
import { toolPath } from '../lib/tools';
import { buildCommand, execute } from './command';
import { FLEET_SIZE, withFleet, type Fleet } from './fleet';
import { budgetTable, megabytes } from './report';

async function residentBytes({ processId }: Fleet): Promise<number> {
  const { stdout } = await execute(toolPath('ps'), ['-o', 'rss=', '-p', String(processId)]);
  return Number(stdout) * 1024;
}

main(async () => {
  const cli = await buildCommand();
  const one = await withFleet(cli, 1, residentBytes);
  const all = await withFleet(cli, FLEET_SIZE, residentBytes);
  const value = (all - one) / (FLEET_SIZE - 1);
  const what = 'Memory for each further phone, with its web server';
  console.log(budgetTable([{ what, value, limit: 2 ** 19, format: megabytes }]));
  console.log(
    `\nThe process takes ${megabytes(one)} with one phone, and ${megabytes(all)} with ${FLEET_SIZE}.`,
  );
});
