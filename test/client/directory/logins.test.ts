import assert from 'node:assert/strict';
import { Logins } from '../../../client/directory/logins';
import { fakeSecrets, knownPhone } from '../fakes';

const LOGIN = { user: 'typed', password: 'secret' };
const lobby = knownPhone('http://127.0.0.1:81');

function setUp(secrets = fakeSecrets()) {
  const asked = [];
  const logins = new Logins(secrets, async ({ phones, purpose }) => {
    asked.push(`${purpose} ${phones.length}`);
    return LOGIN;
  });
  return { logins, asked, secrets };
}

describe('logins', () => {
  it('asks once for a whole group, keeps the user names of its phones, and does not ask again', async () => {
    const { logins, asked, secrets } = setUp();
    const phones = Array.from({ length: 500 }, (_, n) =>
      knownPhone(`http://127.0.0.1:${n + 1}`, { user: `u${n}` }),
    );
    await logins.obtain(phones, 'push');
    const later = setUp(secrets);
    const known = await later.logins.obtain(phones, 'push');
    assert.deepEqual([asked, later.asked], [['push 500'], []]);
    assert.deepEqual(known.get('http://127.0.0.1:8'), { user: 'u7', password: 'secret' });
  });

  it('gives a login to no other address, scheme, user or purpose', async () => {
    const { logins } = setUp();
    await logins.obtain([lobby], 'push');
    const others = [
      knownPhone('http://127.0.0.1:82'),
      knownPhone('https://127.0.0.1:81'),
      { ...lobby, user: 'x' },
    ];
    assert.equal((await logins.known(others, 'push')).size, 0);
    assert.equal((await logins.known([lobby], 'poll')).size, 0);
  });

  it('forgets one purpose and keeps the other', async () => {
    const { logins } = setUp();
    await Promise.all([logins.obtain([lobby], 'push'), logins.obtain([lobby], 'poll')]);
    await logins.forget(new Set([lobby.address]), 'push');
    assert.deepEqual(
      [(await logins.known([lobby], 'push')).size, (await logins.known([lobby], 'poll')).size],
      [0, 1],
    );
  });

  it('keeps the user name of a refused login, and offers the push login for polls', async () => {
    const requests = [];
    const logins = new Logins(fakeSecrets(), async (request) => (requests.push(request), LOGIN));
    await logins.obtain([lobby], 'push');
    await logins.forget(new Set([lobby.address]), 'push');
    await logins.obtain([lobby], 'push');
    await logins.obtain([lobby], 'poll');
    assert.deepEqual(
      requests.map(({ lastUser, pushLogin }) => [lastUser, pushLogin]),
      [
        ['', undefined],
        ['typed', undefined],
        ['', LOGIN],
      ],
    );
  });

  it('stores one answer for both purposes on request', async () => {
    let asked = 0;
    const logins = new Logins(fakeSecrets(), async () => (asked++, { ...LOGIN, isAlsoForPolls: true }));
    await logins.renew([lobby]);
    assert.deepEqual([(await logins.obtain([lobby], 'poll')).get(lobby.address), asked], [LOGIN, 1]);
  });

  it('neither overwrites nor quotes a secret that it cannot read', async () => {
    const { logins, secrets } = setUp(fakeSecrets({ logins: '{"password": hunter2' }));
    await assert.rejects(
      logins.renew([lobby]),
      ({ message }) => /cannot be read/.test(message) && !/hunter/.test(message),
    );
    assert.equal(secrets.values.logins, '{"password": hunter2');
  });
});
