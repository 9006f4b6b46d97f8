/** The answers of a phone's web server. The order and spelling of the headers are part of them. */
import { escapeXml } from '../markup/escape';
import type { Headers, HttpResponse } from '../base/ports';

const SERVER = ['Server', 'Polycom SoundPoint IP Telephone HTTPd'] as const;

const ERRORS = {
  400: 'Bad Request',
  401: 'Unauthorized',
  403: 'Forbidden',
  404: 'Not Found',
  405: 'Method Not Allowed',
  413: 'Request Entity Too Large',
  500: 'Internal Server Error',
} as const;

export type ErrorStatus = keyof typeof ERRORS;

export function okResponse(content: string | Uint8Array, now: number, type = 'text/html'): HttpResponse {
  const body = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  const headers: Headers = [
    SERVER,
    ['Date', new Date(now).toUTCString().toUpperCase()],
    ['Connection', 'keep-alive'],
    ['Content-length', String(body.length)],
    ['Content-type', type],
  ];
  return { status: 200, statusText: 'OK', headers, body };
}

export function errorResponse(status: ErrorStatus, reason: string, extra: Headers = []): HttpResponse {
  const statusText = ERRORS[status];
  const lines = [
    '<!DOCTYPE HTML PUBLIC "-//IETF//DTD HTML 2.0//EN">',
    `<html><head><title>${String(status)} ${statusText}</title></head><body>`,
    escapeXml(reason),
    '</body></html>',
  ];
  const body = new TextEncoder().encode(lines.map((line) => `${line}\n`).join(''));
  const headers: Headers = [
    SERVER,
    ...extra,
    ['Content-Type', 'text/html'],
    ['Content-Length', String(body.length)],
  ];
  return { status, statusText, headers, body };
}
