import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parseAuthHeader, quote } from '../../../core/protocol/auth-header';
import {
  answerChallenge,
  authorizationProblem,
  findChallenge,
  newNonce,
} from '../../../core/protocol/digest';
import { digestTools } from '../../../network/digest-tools';
import { fuzzParameters } from '../../support/fuzz';

const PUSH = { method: 'POST', uri: '/push' };
const LOGIN = { user: 'Push', password: 'Push' };
const PHONE = { realm: 'PUSH Authentication', nonce: '135996943' };

function answer(header, login, request, cnonce) {
  const [{ parameters }] = parseAuthHeader(
    answerChallenge(findChallenge([header]), login, request, digestTools, cnonce),
  );
  return Object.fromEntries(parameters);
}

describe('answering a digest challenge', () => {
  it('gives the response that a real phone accepted, with no qop, nc or cnonce', () => {
    assert.deepEqual(
      answer('Digest realm="PUSH Authentication", nonce="135996943", algorithm=MD5', LOGIN, PUSH),
      {
        ...PHONE,
        username: 'Push',
        uri: '/push',
        response: 'd52ea24e8b877732b8125be52dfe033e',
        algorithm: 'MD5',
      },
    );
  });

  const get = { method: 'GET', uri: '/dir/index.html' };

  it('matches the example of RFC 2617', () => {
    const header =
      'Digest realm="testrealm@host.com", qop="auth,auth-int", nonce="dcd98b7102dd2f0e8b11d0f600bfb0c093", opaque="5ccc"';
    const { response, qop, nc, opaque } = answer(
      header,
      { user: 'Mufasa', password: 'Circle Of Life' },
      get,
      '0a4f113b',
    );
    assert.deepEqual(
      [response, qop, nc, opaque],
      ['6629fae49393a05397450978507c4ef1', 'auth', '00000001', '5ccc'],
    );
  });

  it('matches the example of RFC 7616, passing over its SHA-256 challenge', () => {
    const challenge = (algorithm) =>
      `Digest realm="http-auth@example.org", qop="auth, auth-int", algorithm=${algorithm}, nonce="7ypf/xlj9XXwfDPEoM4URrv/xwf94BcCAzFZH4GiTo0v"`;
    const login = { user: 'Mufasa', password: 'Circle of Life' };
    const { response } = answer(
      `${challenge('SHA-256')}, ${challenge('MD5')}`,
      login,
      get,
      'f2/wE4q74E6zIJEtWaHKaf5wv/H5QzzpXusqGemxURZJ',
    );
    assert.equal(response, '8ca523f5e9506fed4657c9700eebdbec');
  });

  for (const headers of [
    ['digest REALM=r,NONCE=n'],
    ['Digest nonce = "n" , realm = "r", algorithm="md5", qop=""'],
    ['Basic realm="Digest nonce=x", Digest realm="r", nonce="n"'],
    ['Negotiate YWJj==', 'Digest realm="\\r", nonce=n'],
  ]) {
    it(`reads ${headers.join(' and ')}`, () => {
      const { realm, nonce, qop } = findChallenge(headers);
      assert.deepEqual([realm, nonce, qop], ['r', 'n', undefined]);
    });
  }

  it('finds none in what it cannot answer', () => {
    for (const header of [
      '',
      'Basic realm="r"',
      'Digest realm="r"',
      'Digest nonce=n, algorithm=SHA-256',
      'Digest nonce=n, qop=x',
    ]) {
      assert.equal(findChallenge([header]), undefined, header);
    }
  });
});

describe('checking credentials', () => {
  const good = answerChallenge(PHONE, LOGIN, PUSH, digestTools);
  const problem = (header) => authorizationProblem(header, PHONE, LOGIN, PUSH, digestTools);

  it('takes a cnonce without qop, values without quotes, and qop=auth', () => {
    assert.equal(problem(`${good}, nc=00000001, cnonce="ABC"`), undefined);
    assert.equal(problem(good.replace(/"(\S+?)"/g, '$1')), undefined);
    assert.equal(problem(answerChallenge({ ...PHONE, qop: 'auth' }, LOGIN, PUSH, digestTools)), undefined);
  });

  it('names what is wrong', () => {
    const wrong = (challenge, login, request) =>
      problem(
        answerChallenge(
          { ...PHONE, ...challenge },
          { ...LOGIN, ...login },
          { ...PUSH, ...request },
          digestTools,
        ),
      );
    assert.match(problem('Basic UHVzaDpQdXNo'), /Basic/);
    assert.match(wrong({}, { user: 'push' }), /user name/);
    assert.match(wrong({}, { password: 'push' }), /password/);
    assert.match(wrong({ realm: 'Polycom' }), /realm "Polycom"/);
    assert.match(wrong({ nonce: '1' }), /nonce/);
    assert.match(wrong({}, {}, { uri: '/other' }), /for "\/other"/);
  });

  it('makes nonces of nine digits', () => {
    assert.equal(newNonce({ randomBelow: () => 0 }), '100000000');
    assert.equal(newNonce({ randomBelow: (limit) => limit - 1 }), '999999999');
  });

  const text = fc.string({
    unit: fc.oneof(
      fc.constantFrom('"', '\\', ',', '=', ' ', 'Digest ', 'nonce='),
      fc.string({ unit: 'grapheme', maxLength: 1 }),
    ),
  });

  it('reads back any quoted value', () => {
    const property = fc.property(text, text, (realm, nonce) => {
      const found = findChallenge([`Digest realm=${quote(realm)}, nonce=${quote(nonce)}`]);
      assert.deepEqual([found.realm, found.nonce], [realm, nonce]);
    });
    fc.assert(property, fuzzParameters());
  });

  it('takes any login, and no other password or made-up header', () => {
    const property = fc.property(text, text, (user, password) => {
      const header = answerChallenge(PHONE, { user, password }, PUSH, digestTools);
      assert.equal(authorizationProblem(header, PHONE, { user, password }, PUSH, digestTools), undefined);
      assert.ok(authorizationProblem(header, PHONE, { user, password: `${password}x` }, PUSH, digestTools));
      assert.ok(problem(`Digest ${user}`));
    });
    fc.assert(property, fuzzParameters());
  });
});
