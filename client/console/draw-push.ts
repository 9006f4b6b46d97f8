import { TransportError, type Transport } from '../../core/base';
import { simulatorValues } from '../../core/config';
import type { Target } from '../../core/facts';
import { Phone, VirtualClock } from '../../core/phone';
import type { Push } from '../../core/protocol';
import { systemClock } from '../../network/clock';

const NO_NETWORK: Transport = {
  send: () => Promise.reject(new TransportError('forbidden', 'A preview fetches nothing.')),
};

/** What an idle phone shows for the push. Without a transport it fetches neither a pushed URL nor pictures. */
export async function drawPush(push: Push, target: Target, { root = '', transport = NO_NETWORK } = {}) {
  const phone = new Phone({
    target,
    parameters: simulatorValues(target.firmware).set('apps.push.serverRootURL', root),
    clock: new VirtualClock(Date.now()),
    timeoutClock: systemClock,
    transport,
  });
  try {
    phone.receivePush({ ...push, priority: 'critical' });
    await phone.settled();
    const { width, height, rgba } = phone.frame();
    return {
      picture: { width, height, rgba },
      text: phone.screen().lines.join('\n'),
      page: phone.receivedPages()[0],
    };
  } finally {
    phone.dispose();
  }
}
