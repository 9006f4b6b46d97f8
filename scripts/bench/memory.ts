import { main } from '../lib/programs';
import { toolPath } from '../lib/tools';
import { buildCommand, execute } from './command';
import { FLEET_SIZE, withFleet, type Fleet } from './fleet';
import { budgetTable, megabytes } from './report';

async function residentBytes({ processId }: Fleet): Promise<number> {
  const { stdout } = await execute(toolPath('ps'), ['-o', 'rss=', '-p', String(processId)]);
  return Number(stdout) * 1024;
}

const OFFICE_SIZE = 1000;
const FIRST_EXTENSION = 2001;

/** Each odd phone calls the next. */
async function inCalls(fleet: Fleet): Promise<number> {
  for (let caller = 1; caller < OFFICE_SIZE; caller += 2) {
    fleet.step(`${caller}: type ${FIRST_EXTENSION + caller}#`);
    fleet.step(`${caller + 1}: answer`);
  }
  await fleet.allShow('Connected');
  return residentBytes(fleet);
}

main(async () => {
  const cli = await buildCommand();
  const one = await withFleet(cli, 1, residentBytes);
  const idle = await withFleet(cli, FLEET_SIZE, residentBytes);
  const talking = await withFleet(cli, OFFICE_SIZE, inCalls, ['--extension', String(FIRST_EXTENSION)]);
  console.log(
    budgetTable([
      {
        what: 'Memory for each further idle phone, with its web server',
        value: (idle - one) / (FLEET_SIZE - 1),
        limit: 2 ** 19,
        format: megabytes,
      },
      {
        what: 'The same for 1,000 phones in 500 connected calls',
        value: (talking - one) / (OFFICE_SIZE - 1),
        limit: 0.1 * 2 ** 20,
        format: megabytes,
      },
    ]),
  );
  console.log(
    `\nThe process takes ${megabytes(one)} with one phone, and ${megabytes(talking)} with the 1,000.`,
  );
});
