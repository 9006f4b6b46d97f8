import { SIMULATOR_LOGIN } from '../../core/config/settings';
import { PUSH_PATH } from '../../core/protocol/push-message';
import { main } from '../lib/programs';
import { toolPath } from '../lib/tools';
import { buildCommand, execute } from './command';
import { FLEET_SIZE, withFleet, type Fleet } from './fleet';
import { contender, race } from './measure';
import { comparisonTable } from './report';

const { user, password } = SIMULATOR_LOGIN;

const textOf = (turn: number): string => `Fire drill ${turn}`;

function pushWithCommand(cli: string, { urls }: Fleet, text: string) {
  const args = [cli, 'push', ...urls, '--text', text, '--priority', 'critical', '--user', user];
  return execute(process.execPath, args, { MICROBROWSER_PASSWORD: password });
}

/** A shell runs the loop, as it starts a process in less time than Node does. */
function pushWithCurl({ urls }: Fleet, text: string) {
  const curl = '"$CURL" -q --silent --fail --noproxy "*" --digest -u "$LOGIN" -d "$BODY"';
  return execute('sh', ['-ec', `for url; do ${curl} "$url${PUSH_PATH}"; done`, 'sh', ...urls], {
    CURL: toolPath('curl'),
    LOGIN: `${user}:${password}`,
    BODY: `<PolycomIPPhone><Data priority="critical">${text}</Data></PolycomIPPhone>`,
  });
}

main(async () => {
  const cli = await buildCommand();
  const [ourMs, peerMs] = await withFleet(cli, FLEET_SIZE, (fleet) => {
    const verify = (_output: unknown, turn: number) => fleet.allShow(textOf(turn));
    return race(
      [
        contender({ work: (turn) => pushWithCommand(cli, fleet, textOf(turn)), verify }),
        contender({ work: (turn) => pushWithCurl(fleet, textOf(turn)), verify }),
      ],
      { rounds: 3, warmUps: 0, roundMs: 2000 },
    );
  });
  const work = `Push to ${FLEET_SIZE} simulated phones, whole process`;
  console.log(
    comparisonTable([{ work, peer: 'a `curl --digest` loop', ourMs, peerMs, target: { faster: 10 } }]),
  );
});
