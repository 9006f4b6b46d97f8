import os from 'node:os';
import { parseArgs } from 'node:util';
import { messageOf } from '../core/base/errors';
import { PARTS, runPart } from './bench/parts';
import { main } from './lib/programs';

function hardware(): string {
  const processor = os.cpus()[0]?.model.trim() ?? 'unknown processor';
  const memory = Math.round(os.totalmem() / 2 ** 30);
  return `${processor}, ${os.availableParallelism()} cores, ${memory} GB, ${os.type()} ${os.arch()}, Node ${process.versions.node}.`;
}

main(async () => {
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: { profile: { type: 'boolean', default: false } },
  });
  const names = PARTS.map(({ name }) => name);
  const unknown = positionals.find((name) => !names.includes(name));
  if (unknown) throw new Error(`The benchmark has no part "${unknown}". It has ${names.join(', ')}.`);

  console.log(hardware());
  for (const part of PARTS.filter(({ name }) => positionals.length === 0 || positionals.includes(name))) {
    console.log(`\n### ${part.title}\n`);
    await runPart(part, values).catch((error: unknown) => {
      console.error(messageOf(error));
      process.exitCode = 1;
    });
  }
});
