import assert from 'node:assert/strict';
import fc from 'fast-check';
import { checkDocument } from '../../core/checks/check';
import { readDocument } from '../../core/documents/read-document';
import { InputError } from '../../core/base/errors';
import { MODELS } from '../../core/facts/models';
import { StepError } from '../../core/scenario/steps/step-error';
import { STEPS } from '../../core/scenario/steps/step';
import { answerChallenge, authorizationProblem, findChallenge } from '../../core/protocol/digest';
import { digestTools } from '../../network/digest-tools';
import { parsePhoneAddress } from '../../network/phone-address';
import { on } from '../core/checks/helpers';
import { bench } from '../core/phone/bench';
import { pages } from '../core/screen/layout/pages';
import { fuzzParameters } from '../support/fuzz';
import { SAMPLES } from './samples';

const AWKWARD = [
  ...'<>&"\'=/\\%:;,#?* \r\n\0\ud800\ufeffİß',
  '__proto__',
  'constructor',
  '-1',
  '1e999',
  '%E0',
];
const soupOf = (...words) => fc.string({ unit: fc.constantFrom(...words, ...AWKWARD) });

/** The text with a few stretches replaced, as while someone is typing. */
function damaged(text) {
  const pieces = fc.oneof(
    soupOf('<?', '?>', '<!--', '-->', '{{', '}}'),
    fc.constantFrom(...text.split(/\b/)),
  );
  const edit = fc.tuple(fc.nat(text.length), fc.nat(12), pieces);
  return fc
    .array(edit, { maxLength: 4 })
    .map((edits) =>
      edits.reduce((now, [at, cut, piece]) => now.slice(0, at) + piece + now.slice(at + cut), text),
    );
}

describe('any damaged file', () => {
  for (const [fileName, { kind, text }] of Object.entries(SAMPLES)) {
    it(`has its findings and fixes inside the text, as a ${kind}`, () => {
      const property = fc.property(damaged(text), (content) => {
        const findings = checkDocument(readDocument(content, kind, { fileName }), on('331@3.1', '650@4.0'));
        const edits = findings.flatMap(({ fixes }) => fixes.flatMap((fix) => fix.edits));
        for (const { start, end } of [...findings, ...edits])
          assert.ok(start >= 0 && start <= end && end <= content.length, `${start} to ${end}`);
      });
      fc.assert(property, fuzzParameters());
    });
  }
});

describe('any step', () => {
  it('runs, or says what is wrong with it', () => {
    const argument = soupOf('1', '0.5', 'a', '/', 'Select', 'priority=', 'Tel:', 'call', 'http://', '<b>');
    const step = fc
      .tuple(fc.constantFrom(...STEPS), argument)
      .map(([{ name, takes }, text]) => (takes ? `${name} ${text}` : name));
    const property = fc.asyncProperty(fc.array(step, { maxLength: 8 }), async (steps) => {
      const { run } = bench({ '/': '<form><input name="a"/><input type="submit"/></form><a href="/">a</a>' });
      for (const line of ['open /', ...steps]) {
        await run(line).catch((error) => {
          if (!(error instanceof InputError || error instanceof StepError)) throw error;
        });
      }
    });
    return fc.assert(property, fuzzParameters());
  });
});

describe('any digest header', () => {
  const login = { user: 'u', password: 'p' };
  const request = { method: 'POST', uri: '/push' };
  const challenge = 'Digest realm="r", nonce="n", qop="auth,auth-int", algorithm=MD5-sess, opaque="o"';

  it('is no challenge, or one that can be answered on one line', () => {
    const property = fc.property(damaged(challenge), (header) => {
      const found = findChallenge([header.replace(/[\r\n]/g, '')]);
      if (found) assert.match(answerChallenge(found, login, request, digestTools), /^Digest [^\r\n]+$/);
    });
    fc.assert(property, fuzzParameters(1000));
  });

  it('is refused with a reason when it was made with another password', () => {
    const phone = { realm: 'r', nonce: 'n' };
    const header = answerChallenge(phone, { ...login, password: 'other' }, request, digestTools);
    const property = fc.property(damaged(header), (text) => {
      assert.match(authorizationProblem(text, phone, login, request, digestTools), /\w/);
    });
    fc.assert(property, fuzzParameters(1000));
  });
});

describe('any address', () => {
  it('is refused with a reason, or gives an origin that reads back the same', () => {
    const property = fc.property(damaged('http://127.0.0.1:8080/push'), (typed) => {
      let origin;
      try {
        origin = parsePhoneAddress(typed);
      } catch (error) {
        if (error instanceof InputError) return;
        throw error;
      }
      assert.equal(parsePhoneAddress(origin), origin);
    });
    fc.assert(property, fuzzParameters(1000));
  });
});

describe('the arrow keys', () => {
  const displays = new Map(MODELS.map((model) => [model.display, model.id]));

  for (const model of displays.values()) {
    it(`reach every link and control of any page, on the ${model}`, () => {
      const property = fc.asyncProperty(pages, async (body) => {
        const { run, phone } = bench({ '/': body }, { model, set: { 'mb.limits.nodes': '9999' } });
        await run('open /');
        const { focusables, height } = phone.page.layout;
        const missed = new Set(focusables);
        const position = () => `${phone.page.focusIndex} ${phone.page.view.scrollY}`;
        for (const key of ['ArrowDown', 'ArrowUp']) {
          for (let before, presses = 0; position() !== before; presses++) {
            assert.ok(presses <= (focusables.length + 1) * height, `${key} never comes to an end.`);
            missed.delete(phone.page.view.focus);
            before = position();
            phone.press(key);
          }
        }
        assert.deepEqual(
          [...missed].map((item) => focusables.indexOf(item)),
          [],
        );
      });
      return fc.assert(property, fuzzParameters(60));
    });
  }
});
