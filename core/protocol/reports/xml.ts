import { escapeXml } from '../../markup/escape';

/** Lines of a message. A phone puts one element on each, with no indentation. */
export type XmlLines = readonly string[];

export function field(name: string, value: string | number): string {
  return `<${name}>${asText(String(value))}</${name}>`;
}

export function emptyField(name: string): string {
  return `<${name}/>`;
}

export function group(name: string, children: XmlLines, attributes: Record<string, string> = {}): XmlLines {
  const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${asText(value)}"`);
  return [`<${name}${written.join('')}>`, ...children, `</${name}>`];
}

export function message(content: XmlLines): string {
  return `${group('PolycomIPPhone', content).join('\n')}\n`;
}

/** Local time with its offset, as in 2026-03-09T14:05:22+01:00. */
export function timeStamp(now: number): string {
  const minutesAhead = -new Date(now).getTimezoneOffset();
  const local = new Date(now + minutesAhead * 60_000).toISOString().slice(0, 19);
  const offset = new Date(Math.abs(minutesAhead) * 60_000).toISOString().slice(11, 16);
  return field('TimeStamp', `${local}${minutesAhead < 0 ? '-' : '+'}${offset}`);
}

/** XML has no way to write most control characters, and a line break would spoil the layout. */
function asText(value: string): string {
  return escapeXml(value.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, ' '));
}
