import type { Socket } from 'node:net';

/** curl takes 300 KB. */
export const MOST_HEADER_BYTES = 300 * 1024;

const INTERIM_STATUS = /^HTTP\/1\.\d 1\d\d/;
const HEADER = /^([!#$%&'*+.^_`|~\w-]+)[ \t]*:(.*)$/s;

/**
 * Embedded servers and CGI scripts write heads that curl takes and undici's parser refuses, and undici has no lenient
 * mode. This rewrites the head of the socket's one response before undici reads it. The body passes as it is.
 */
export function tidyResponse(socket: Socket): void {
  const push = socket.push.bind(socket);
  let held = '';
  const release = (text: string): boolean => {
    socket.push = push;
    return text === '' || push(Buffer.from(text, 'latin1'));
  };
  socket.push = (chunk: Buffer | null) => {
    if (chunk === null) {
      release(held);
      return push(null);
    }
    held = (held + chunk.toString('latin1')).replace(/^[\r\n]+/, '');
    for (;;) {
      const isHttp = 'HTTP/'.startsWith(held.slice(0, 'HTTP/'.length));
      const end = /\r?\n\r?\n/.exec(held);
      if (!isHttp || (!end && held.length > MOST_HEADER_BYTES)) return release(held);
      if (!end) return true;
      const rest = held.slice(end.index + end[0].length);
      if (!INTERIM_STATUS.test(held)) return release(tidyHead(held.slice(0, end.index)) + rest);
      held = rest.replace(/^[\r\n]+/, '');
    }
  };
}

/** Two lengths that differ both stay, since nobody can tell where such a body ends. */
function tidyHead(head: string): string {
  const [status = '', ...lines] = head.replace(/\r?\n[ \t]+/g, ' ').split(/\r?\n/);
  const isChunked = /^transfer-encoding\s*:.*chunked/im.test(head);
  const lengths = new Set<string>();
  let tidy = `${status}\r\n`;
  for (const line of lines) {
    const [, name, value = ''] = HEADER.exec(line) ?? [];
    if (name?.toLowerCase() === 'content-length') {
      if (!isChunked)
        for (const length of value.split(',').map((part) => part.trim())) {
          if (!lengths.has(length)) tidy += `${name}: ${length}\r\n`;
          lengths.add(length);
        }
    } else if (name !== undefined) tidy += `${name}:${value}\r\n`;
  }
  return `${tidy}\r\n`;
}
