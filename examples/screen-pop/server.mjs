// Hears of each incoming call, and pushes what it knows of the caller to the phone that rings.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

const { desks, callers } = JSON.parse(readFileSync(new URL('office.json', import.meta.url), 'utf8'));
const { PUSH_USER = 'Push', PUSH_PASSWORD = 'Push' } = process.env;

const md5 = (...parts) => createHash('md5').update(parts.join(':')).digest('hex');
const escapeXml = (value) => value.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** Phones write a number as `sip:201@host`, `201@host` or `201`. */
const numberIn = (event, element) => new RegExp(`<${element}>(?:sip:)?([^@<]*)`).exec(event)?.[1];

/** A phone takes a push only with Digest authentication, so the first request fetches its challenge. */
async function push(desk, body) {
  const challenge = (await fetch(`${desk}/push`, { method: 'POST' })).headers.get('www-authenticate') ?? '';
  const [realm, nonce] = ['realm', 'nonce'].map(
    (name) => new RegExp(`${name}="([^"]*)"`).exec(challenge)?.[1],
  );
  const response = md5(md5(PUSH_USER, realm, PUSH_PASSWORD), nonce, md5('POST', '/push'));
  const fields = Object.entries({ username: PUSH_USER, realm, nonce, uri: '/push', response });
  const authorization = `Digest ${fields.map(([name, value]) => `${name}="${value}"`).join(', ')}`;
  const answer = await fetch(`${desk}/push`, { method: 'POST', headers: { authorization }, body });
  if (!answer.ok) throw new Error(`${desk} answered ${answer.status}.`);
}

async function popUp(event) {
  const desk = desks[numberIn(event, 'CalledPartyNumber')];
  const caller = callers[numberIn(event, 'CallingPartyNumber')];
  if (!event.includes('<IncomingCallEvent>') || !desk || !caller) return;
  // Only a critical push shows while the phone rings.
  await push(
    desk,
    `<PolycomIPPhone><Data priority="critical">
      <h1>${escapeXml(caller.name)}</h1>
      <p>${escapeXml(caller.note)}</p>
      <p><a href="Key:Line1">Take the call</a></p>
    </Data></PolycomIPPhone>`,
  );
}

// The event is answered after the push, because a step of a scenario waits for that answer.
createServer((request, response) => {
  text(request)
    .then(popUp)
    .catch((error) => console.error(error.message))
    .finally(() => response.end());
}).listen(8047, '127.0.0.1');
