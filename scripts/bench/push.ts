import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { PUSH_PATH } from '../../core/protocol/push-message';
import { main } from '../lib/programs';
import { toolPath } from '../lib/tools';
import { buildCommand, execute } from './command';
import { contender, race } from './measure';
import { budgetTable, comparisonTable, milliseconds, type Budget, type Comparison } from './report';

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

/** Our time and curl's, from the start of the process until it has the last phone's answer. */
async function times(cli: string, count: number, answerMs: number) {
  const args = ['--import', 'tsx', path.join(__dirname, 'mock-phones.ts'), String(count), String(answerMs)];
  const phones = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const lines = createInterface({ input: phones.stdout })[Symbol.asyncIterator]();
    const nextLine = async () => String((await lines.next()).value);
    const urls = (await nextLine()).split(',').map((port) => `http://127.0.0.1:${port}`);
    let pushes = 0;
    const sender = (send: (text: string) => Promise<unknown>) =>
      contender({
        work: () => send(`Fire drill ${++pushes}`),
        async verify() {
          assert.equal(await nextLine(), `Fire drill ${pushes}`);
        },
      });
    const senders = [
      sender(pushWithCommand.bind(null, cli, urls)),
      sender(pushWithCurl.bind(null, urls)),
    ] as const;
    const [ourMs, peerMs] = await race(senders, { rounds: 5, warmUps: 1 });
    return { ourMs, peerMs };
  } finally {
    phones.kill();
    await once(phones, 'close');
  }
}

main(async () => {
  const cli = await buildCommand();
  const comparisons: Comparison[] = [];
  const budgets: Budget[] = [];
  for (const [count, answerMs] of [
    [500, ANSWER_MS],
    [2000, ANSWER_MS],
    [500, 0],
  ] as const) {
    const measured = await times(cli, count, answerMs);
    const work = `${count.toLocaleString('en')} phones that answer ${answerMs > 0 ? 'after 0.5 s' : 'at once'}`;
    comparisons.push({
      work,
      peer: `\`${CURL}\``,
      ...measured,
      target: answerMs > 0 ? { faster: 1 } : { atMost: 2 },
    });
    if (answerMs > 0)
      budgets.push({
        what: `${work}, where 1,000 ms is the least`,
        value: measured.ourMs,
        limit: 1.5 * LEAST_MS,
        format: milliseconds,
      });
  }
  console.log(`${comparisonTable(comparisons)}\n\n${budgetTable(budgets)}`);
});
