import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { simulatorValues } from '../../core/config/settings';
import { resolveTarget } from '../../core/facts/target';
import { Phone } from '../../core/phone/phone';
import { VirtualClock } from '../../core/phone/virtual-clock';
import { startPhoneServer } from '../../network/phone-server';

/** Phones on loopback for a test to push to: simulated ones, dead ones and hanging ones. */
export class Fleet {
  #endings = [];
  /** Connections to different servers could share their near port, so all go to this one. */
  #holder;

  /** `pushes` holds what has reached it. */
  async live({ model, firmware, ...serverOptions } = {}) {
    const target = resolveTarget(model, firmware);
    const phone = new Phone({
      target,
      parameters: simulatorValues(target.firmware),
      clock: new VirtualClock(),
      transport: { send: () => assert.fail('These phones fetch nothing.') },
    });
    const pushes = [];
    const receivePush = phone.receivePush.bind(phone);
    phone.receivePush = (push) => {
      pushes.push(push);
      return receivePush(push);
    };
    const server = await startPhoneServer(phone, serverOptions);
    this.#endings.push(
      () => server.close(),
      () => phone.dispose(),
    );
    return { address: server.secureUrl ?? server.url, phone, pushes };
  }

  /** It takes connections and never answers. */
  async hanging() {
    return { address: `http://127.0.0.1:${await this.#silentPort()}` };
  }

  /** The near end of a connection refuses others, and keeps any other program from taking its port. */
  async dead() {
    const port = await (this.#holder ??= this.#silentPort());
    const socket = connect({ port, host: '127.0.0.1', localAddress: '127.0.0.1' }).on(
      'error',
      () => undefined,
    );
    await once(socket, 'connect');
    this.#endings.push(() => socket.destroy());
    return { address: `http://127.0.0.1:${socket.localPort}` };
  }

  async close() {
    this.#holder = undefined;
    await Promise.all(this.#endings.splice(0).map((end) => end()));
  }

  async #silentPort() {
    const server = createServer((socket) => {
      socket.on('error', () => undefined);
      this.#endings.push(() => socket.destroy());
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    this.#endings.push(() => server.close());
    return server.address().port;
  }
}
