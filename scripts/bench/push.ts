import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { PUSH_PATH } from '../../core/protocol/push-message';
import { main } from '../lib/programs';
import { toolPath } from '../lib/tools';
import { buildCommand, execute } from './command';
import { FLEET_SIZE, withFleet } from './fleet';
import { contender, race } from './measure';
import { budgetTable, comparisonTable, milliseconds, type Comparison } from './report';

const ANSWER_MS = 500;
/** A push takes two answers: the challenge, and the one to the push itself. */
const LEAST_MS = 2 * ANSWER_MS;
const CURL = 'curl --parallel --parallel-max 300';

function pushWithCommand(cli: string, urls: readonly string[], text: string) {
  const args = [cli, 'push', ...urls, '--text', text, '--priority', 'critical', '--user', 'Push'];
  return execute(process.execPath, args, { MICROBROWSER_PASSWORD: 'Push' });
}

function pushWithCurl(urls: readonly string[], text: string) {
  const body = `<PolycomIPPhone><Data priority="critical">${text}</Data></PolycomIPPhone>`;
  const options = `-q --silent --fail --noproxy * --digest -u Push:Push ${CURL.slice('curl '.length)} --parallel-immediate`;
  return execute(toolPath('curl'), [
    ...options.split(' '),
    '-d',
    body,
    ...urls.map((url) => url + PUSH_PATH),
  ]);
}

/** Our time and curl's, from the start of the process until `allHave` resolves, as it does when each phone has the text. */
async function times(cli: string, urls: readonly string[], allHave: (text: string) => Promise<void>) {
  const sender = (send: (text: string) => Promise<unknown>) =>
    contender({
      async work(turn) {
        const ended = send(`Fire drill ${turn}`);
        const reached = allHave(`Fire drill ${turn}`);
        await Promise.race([reached, ended.then(() => reached)]);
        return { ended };
      },
      async verify({ ended }) {
        await ended;
      },
    });
  const [ourMs, peerMs] = await race(
    [sender((text) => pushWithCommand(cli, urls, text)), sender((text) => pushWithCurl(urls, text))],
    { rounds: 5, warmUps: 1 },
  );
  return { peer: `\`${CURL}\``, ourMs, peerMs };
}

async function timesWithMocks(cli: string, count: number, answerMs: number) {
  const args = ['--import', 'tsx', path.join(__dirname, 'mock-phones.ts'), String(count), String(answerMs)];
  const phones = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const lines = createInterface({ input: phones.stdout })[Symbol.asyncIterator]();
    const nextLine = async () => String((await lines.next()).value);
    const urls = (await nextLine()).split(',').map((port) => `http://127.0.0.1:${port}`);
    return await times(cli, urls, async (text) => {
      assert.equal(await nextLine(), text);
    });
  } finally {
    phones.kill();
    await once(phones, 'close');
  }
}

main(async () => {
  const cli = await buildCommand();
  const slow: Comparison[] = [];
  for (const count of [FLEET_SIZE, 2000]) {
    const work = `${count.toLocaleString('en')} mock phones that answer after 0.5 s`;
    slow.push({ work, ...(await timesWithMocks(cli, count, ANSWER_MS)), target: { faster: 1 } });
  }
  const simulated = await withFleet(cli, FLEET_SIZE, (fleet) =>
    times(cli, fleet.urls, (text) => fleet.allShow(text)),
  );
  const mocks = await timesWithMocks(cli, FLEET_SIZE, 0);
  console.log(
    comparisonTable([
      ...slow,
      { work: `${FLEET_SIZE} simulated phones that answer at once`, ...simulated, target: { atMost: 2 } },
      { work: `${FLEET_SIZE} mock phones that answer at once`, ...mocks, target: { atMost: 2 } },
    ]),
  );
  const budgets = slow.map(({ work, ourMs }) => ({
    what: `${work}, where 1,000 ms is the least`,
    value: ourMs,
    limit: 1.5 * LEAST_MS,
    format: milliseconds,
  }));
  console.log(`\n${budgetTable(budgets)}`);
});
