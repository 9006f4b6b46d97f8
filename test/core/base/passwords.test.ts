import assert from 'node:assert/strict';
import fc from 'fast-check';
import { hidePasswords, OutputFilter } from '../../../core/base/passwords';
import { Secrets } from '../../../core/phone/web/secrets';
import { refuseMisreadLogin } from '../../../core/base/urls';
import { fuzzParameters } from '../../support/fuzz';

describe('hidePasswords', () => {
  const logins =
    String.raw`bob:pw bob:p#w bob:p/w bob:p?w bob:p@w bob:p@s/w bob:/pw bob:12#w bob:456/w bob:456
    bob:p=w,x bob:p'w bob:p:w b#ob:pw corp/bob:pw bob@corp.test:pw j.doe:p/w :pw`.split(/\s+/);
  for (const login of logins) {
    it(`hides the login ${login}`, () => {
      for (const lead of ['http://', 'HTTPS://', 'htp://', '', 'href=http://', 'home=', '/a?to=http://']) {
        assert.equal(
          hidePasswords(`Not "${lead}${login}@app.test:81/a?m=x@y.test".`),
          `Not "${lead}(hidden)@app.test:81/a?m=x@y.test".`,
        );
      }
    });
  }

  for (const [text, shown] of [
    ["error: unknown option '--password=a b'c'", "error: unknown option '--password=(hidden)'"],
    ["error: unknown option '-pabc'", "error: unknown option '-p(hidden)'"],
    ['Write href="http://bob:averylongpa…".', 'Write href="http://(hidden)…".'],
    ['GET /in?user=a&password=b%20c&x=1', 'GET /in?user=a&password=(hidden)&x=1'],
    ['sip:bob:pw@pbx', 'sip:(hidden)@pbx'],
  ]) {
    it(`shows ${shown}`, () => assert.equal(hidePasswords(text), shown));
  }

  it('leaves ordinary text alone', () => {
    const texts =
      String.raw`tel://123;line1 tel://12@pbx;line1 sip:a@b <sip:a@b:5060> sip://a@b mailto:a@b.test
      a@b.test http://app.test:81/u/a@b.test http://pbx:8080/u/a@b.test http://pbx:81/?m=a@b http://[::1]:81/a@b
      http://app.test/dial/sip:1@pbx localhost:81/a@b logo@2x.xhtml:456:7: app/@x/a.xhtml:3:4: C:\a@b\c 12:30@Hall
      file:///c:/a@b/c Line1:100@pbx apps.push.password="made" http://********@app.test bypass=1
      http://app.test:80… Play:http://app.test/a@2x.wav`.split(/\s+/);
    for (const text of [...texts, "error: unknown option '--fixx'"]) assert.equal(hidePasswords(text), text);
  });
});

describe('refuseMisreadLogin', () => {
  it('refuses a login of which a part would be taken for the host', () => {
    for (const login of ['bob:12#w', 'bob:p@s/w'])
      assert.throws(() => refuseMisreadLogin(`http://${login}@app.test/`), /"http:..app.test." has.*%23/);
    assert.doesNotThrow(() => refuseMisreadLogin('http://bob:p@w%23@app.test/a@b#c'));
  });
});

describe('OutputFilter', () => {
  it('hides typed logins with spaces and quotes, and leaves their words alone elsewhere', () => {
    const filter = new OutputFilter(['http://bob:Push "456"@app.test', '--user', 'ann:456']);
    assert.equal(
      filter.line('http://bob:Push "456"@app.test ann:456'),
      'http://(hidden)@app.test ann:(hidden)',
    );
    assert.equal(filter.line('a.xhtml:456:1: Push'), 'a.xhtml:456:1: Push');
  });

  it('keeps JSON valid, and hides in it what it hides in text', () => {
    const pieces = fc.constantFrom(...'"\\\n :@/a…', 'http://', 'password=', 'bob:pw@app.test');
    const texts = fc.array(pieces).map((parts) => parts.join(''));
    const property = fc.property(texts, fc.constantFrom(0, 2), (text, indent) => {
      const lines = JSON.stringify({ line: 456, text }, undefined, indent).split('\n');
      const shown = lines.map((line) => new OutputFilter().line(line)).join('\n');
      assert.deepEqual(JSON.parse(shown), { line: 456, text: hidePasswords(text) });
    });
    fc.assert(property, fuzzParameters(1000));
  });
});

describe('Secrets', () => {
  const knowing = (value) => {
    const secrets = new Secrets();
    secrets.addValue(value);
    return secrets;
  };

  it('hides a password however it is encoded', () => {
    const encoders = fc.constantFrom(
      encodeURI,
      encodeURIComponent,
      (text) => new URLSearchParams({ x: text }).toString().slice(2),
      (text) => encodeURIComponent(text).replace(/%../g, (escape) => escape.toLowerCase()),
      (text) => encodeURIComponent(encodeURIComponent(text)),
    );
    const entities = fc.constantFrom(
      String,
      (text) => text.replaceAll('&', '&amp;').replaceAll('"', '&quot;').replaceAll("'", '&#039;'),
      (text) => text.replace(/\W/gu, (sign) => `&#x${sign.codePointAt(0).toString(16)};`),
    );
    const signs = fc.array(fc.constantFrom(...' !"#%&\'()*+/;<=?@[\\~éЖ😀'), { minLength: 2 });
    const property = fc.property(signs, entities, fc.option(encoders), (middle, escape, encode) => {
      const password = `X1${middle.join('')}z`;
      const echo = (encode ?? String)(escape(password));
      assert.equal(knowing(password).hide(`to /a?b=${echo} now`), 'to /a?b=(hidden) now');
      assert.equal(knowing(password).hideInUrl(`http://h/${echo}/a`), 'http://h/(hidden)/a');
    });
    fc.assert(property, fuzzParameters());
  });

  it('takes an ordinary word for the password only where it is a value', () => {
    assert.equal(knowing('Push').hide('Push to /Push?a=Push'), 'Push to /Push?a=(hidden)');
    assert.equal(knowing('Push').hideEverywhere('Pushes: Push'), 'Pushes: (hidden)');
  });
});
