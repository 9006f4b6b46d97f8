import { PHONE_LIMITS } from '../../facts/limits';
import { attributeValue, type Element } from '../../markup/tree';
import { parseInternalUri, type InternalUri } from '../../protocol/internal-uri';
import { defaultLabel } from '../../protocol/uri-use';
import { didYouMean } from '../../base/suggest';
import type { PhoneContext } from '../context';
import type { Page } from '../pages/page';

/** A soft key that a page declares, or the Back key that the phone adds to them. */
export interface PageKey {
  readonly label: string;
  readonly uri: InternalUri;
  readonly element?: Element;
}

type KeyContext = Pick<PhoneContext, 'target' | 'settings'> & {
  readonly log: Pick<PhoneContext['log'], 'note'>;
};

const ADDED_BACK: PageKey = { label: 'Back', uri: { type: 'softkey', action: 'Back' } };

/** By position, with gaps. Empty when the page declares none that the phone takes. */
export function pageKeys(
  { elements, url }: Pick<Page, 'elements' | 'url'>,
  context: KeyContext,
): (PageKey | undefined)[] {
  const keys: (PageKey | undefined)[] = [];
  for (const element of elements.filter(({ name }) => name === 'softkey')) {
    const index = (attributeValue(element, 'index') ?? '').trim();
    const key = isIndex(index)
      ? readKey(element, context)
      : `The index must be 1 to ${PHONE_LIMITS.softKeyIndex}.`;
    if (typeof key === 'string') {
      context.log.note(`Ignored the soft key with index "${index}". ${key}`, url);
      continue;
    }
    if (keys[Number(index) - 1])
      context.log.note(`Two soft keys have index ${index}. The later one wins.`, url);
    keys[Number(index) - 1] = key;
  }
  const hasBack = keys.some((key) => key?.uri.type === 'softkey' && key.uri.action === 'Back');
  if (keys.length > 0 && !hasBack && context.settings.flag('mb.main.autoBackKey')) keys.push(ADDED_BACK);
  return Array.from(keys);
}

function isIndex(text: string): boolean {
  return /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= PHONE_LIMITS.softKeyIndex;
}

/** Gives the key, or the reason why the phone ignores it. */
function readKey(element: Element, { target: { model, firmware } }: KeyContext): PageKey | string {
  if (!model.xmlApi) return `The ${model.name} has no programmable soft keys.`;
  const action = attributeValue(element, 'action')?.trim();
  if (!action) return 'It has no action.';
  const parsed = parseInternalUri(action, firmware);
  if (parsed.kind === 'invalid') return parsed.reason + didYouMean(parsed.suggestion);
  if (parsed.kind === 'external')
    return `Its action is no internal URI.${didYouMean(`SoftKey:Fetch;${action}`)}`;

  const { uri } = parsed;
  const takesName = firmware.softKeyNames && uri.type === 'softkey' && uri.action === 'Submit';
  const written = attributeValue(element, 'label') || (takesName && attributeValue(element, 'name'));
  const label = written
    ? Array.from(written).slice(0, PHONE_LIMITS.softKeyLabel).join('')
    : defaultLabel(uri, firmware);
  return { label, uri, element };
}
