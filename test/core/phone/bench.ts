import { simulatorValues } from '../../../core/config/settings';
import { resolveTarget } from '../../../core/facts/target';
import { Phone } from '../../../core/phone/phone';
import { parseStep, runStep } from '../../../core/scenario/steps/step';
import { VirtualClock } from '../../../core/phone/virtual-clock';
import { headerValue } from '../../../core/base/ports';

export const SITE = 'http://app.test';

const bytesOf = (body) => (typeof body === 'string' ? new TextEncoder().encode(body) : body);

export const html = (body) => `<html>${body}</html>`;

export const paragraphs = (count) => Array.from({ length: count }, (_, n) => `<p>Row ${n + 1}</p>`).join('');

/** A route that answers when the test says so. `asked` resolves when the request has arrived. */
export function heldRoute() {
  const held = {};
  const answer = new Promise((resolve) => (held.answer = resolve));
  held.asked = new Promise((resolve) => (held.route = (request) => (resolve(request), answer)));
  return held;
}

/**
 * A phone on a virtual clock with a site behind a fake transport. A route is a page's body, a response, or a
 * function from the request to either.
 */
export function bench(routes = {}, { model, firmware, set = {}, files, reader, ...options } = {}) {
  const target = resolveTarget(model, firmware);
  const clock = new VirtualClock();
  const requests = [];
  const reads = [];
  const send = async (request) => {
    requests.push(request);
    const route = routes[new URL(request.url).pathname] ?? { status: 404, statusText: 'Not Found' };
    const answer = typeof route === 'function' ? await route(request) : route;
    const response = typeof answer === 'string' ? { body: html(answer) } : answer;
    const { status = 200, statusText = 'OK', headers = {}, body = '' } = response;
    return { status, statusText, headers: Object.entries(headers), body: bytesOf(body) };
  };
  const read = async (url) => (reads.push(url), bytesOf(files[url]));
  const parameters = new Map([...simulatorValues(target.firmware), ...Object.entries(set)]);
  const phone = new Phone({
    target,
    parameters,
    clock,
    transport: { send },
    files: reader ?? (files && { read }),
    ...options,
  });
  return {
    phone,
    clock,
    requests,
    reads,
    paths: () => requests.map(({ url }) => url.replace(SITE, '')),
    lastHeader: (name) => headerValue(requests.at(-1).headers, name),
    lastBody: () => new TextDecoder().decode(requests.at(-1).body),
    log: () => phone.logEntries.map(({ message }) => message).join('\n'),
    /** Runs steps, in which `open` takes a path of the site, and gives the screen. */
    async run(...steps) {
      const resolveUrl = (text) => (text.startsWith('/') ? SITE + text : text);
      for (const step of steps) await runStep(phone, parseStep(step), { resolveUrl });
      await phone.settled();
      return phone.screen();
    },
  };
}

/** A black BMP of 24 bits a pixel. The width must be a multiple of 4. */
export function blackBmp(width, height) {
  const file = Buffer.alloc(54 + width * height * 3);
  file.write('BM');
  for (const [offset, value] of [
    [2, file.length],
    [10, 54],
    [14, 40],
    [18, width],
    [22, height],
    [26, 0x180001],
  ]) {
    file.writeUInt32LE(value, offset);
  }
  return new Uint8Array(file);
}
