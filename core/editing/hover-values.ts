import type { CheckContext } from '../checks/context';
import { apiFirmware } from '../checks/targets';
import { FIRMWARE } from '../facts/firmware';
import { BROWSER_ACTIONS, findKey } from '../facts/uris';
import { codePointLabel, isXmlCharacter, referencedCodePoint } from '../markup/characters';
import { HTML_ENTITIES, XML_ENTITIES } from '../markup/entities';
import { numericReference } from '../markup/escape';
import { parseInternalUri, type InternalUri, type TelUri } from '../protocol/internal-uri';
import { defaultLabel, type UriPlace } from '../protocol/uri-use';
import { code, paragraphs } from './markdown';

/** Undefined for an ordinary URL, and for a URI that is wrong, which a diagnostic explains. */
export function explainUri(text: string, place: UriPlace, context: CheckContext): string | undefined {
  const [firmware = FIRMWARE['3.1']] = apiFirmware(context);
  const parsed = parseInternalUri(text, firmware);
  if (parsed.kind !== 'valid') return undefined;
  return paragraphs(
    effectOf(parsed.uri),
    place === 'softkey' &&
      `Without a \`label\`, expect the key to read ${code(defaultLabel(parsed.uri, firmware))}.`,
  );
}

function effectOf(uri: InternalUri): string | undefined {
  switch (uri.type) {
    case 'key':
      return findKey(uri.key)?.description;
    case 'softkey':
      return BROWSER_ACTIONS.find(({ name }) => name === uri.action)?.description;
    case 'fetch':
      return `Loads ${code(uri.url)}.`;
    case 'tel':
      return callOf(uri);
    case 'play':
      return `Plays ${code(uri.path)}, found under \`apps.push.serverRootURL\`.`;
    case 'update-config':
      return 'Makes the phone read its configuration again.';
    case 'call-action':
      return `Asks for ${code(uri.verb)} on the call ${code(uri.callReference)}.`;
  }
}

function callOf({ number, line, extension, postDial }: TelUri): string {
  return [
    `Calls ${code(number)}`,
    extension && `, extension ${code(extension)},`,
    line ? ` on line ${String(line)}` : ' on the first free line',
    postDial && `, then sends the tones ${code(postDial)}`,
    '.',
  ].join('');
}

/** Takes a whole reference, such as `&#176;` or `&deg;`. */
export function explainReference(reference: string): string | undefined {
  if (/^&#(?:\d+|x[\da-fA-F]+);$/.test(reference)) {
    const codePoint = referencedCodePoint(reference);
    return isXmlCharacter(codePoint) ? characterLine(String.fromCodePoint(codePoint)) : undefined;
  }
  const name = reference.slice(1, -1);
  const character = XML_ENTITIES.get(name) ?? HTML_ENTITIES.get(name);
  if (character === undefined) return undefined;
  return paragraphs(
    characterLine(character),
    !XML_ENTITIES.has(name) &&
      `The phone does not know this name. Write ${code(numericReference(character))}.`,
  );
}

function characterLine(character: string): string {
  const name = [...HTML_ENTITIES].find(([, named]) => named === character)?.[0];
  const shown = /[\p{C}\p{Z}]/u.test(character)
    ? 'An invisible character'
    : `The character ${code(character)}`;
  return `${shown}, ${codePointLabel(character)}${name ? ` (${name})` : ''}.`;
}
