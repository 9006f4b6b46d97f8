import assert from 'node:assert/strict';
import path from 'node:path';
import { ROOT } from '../lib/paths';
import { main } from '../lib/programs';
import { buildCommand, execute } from './command';
import { contender, race } from './measure';
import { comparisonTable } from './report';

const PAGE = path.join(ROOT, 'examples', 'directory', 'index.xhtml');

main(async () => {
  const cli = await buildCommand();
  const [ourMs, peerMs] = await race(
    [
      contender({
        work: () => execute(process.execPath, [cli, 'lint', PAGE]),
        verify({ stderr }) {
          assert.match(stderr, /^Checked 1 file/);
        },
      }),
      contender({
        work: () => execute(process.execPath, ['-e', '0']),
        verify({ stderr }) {
          assert.equal(stderr, '');
        },
      }),
    ],
    { rounds: 15, warmUps: 2 },
  );
  const work = '`lint` of one page, whole process';
  console.log(comparisonTable([{ work, peer: '`node -e 0`', ourMs, peerMs, target: { atMost: 3 } }]));
});
