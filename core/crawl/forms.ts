import { resolveUrl } from '../base/urls';
import { attributeValue, type Element } from '../markup/tree';
import { Controls, formOf } from '../phone/browser/controls';
import { controlKind } from '../screen/page';

/** What people really type, and what a page that repeats it unescaped or unencoded breaks on. */
export const AWKWARD_TEXTS = ['R&D', 'a<b', 'Zoë', ''] as const;

export interface FoundForm {
  readonly element: Element;
  /** Without its query, which a GET form replaces. */
  readonly action: string;
  /** The addresses that submitting it with each awkward text asks for. Empty for a form that is never submitted. */
  readonly trials: readonly string[];
}

/** A POST may change something, and wrong passwords may lock an account, so those forms get no trials. */
export function formsIn(elements: readonly Element[], pageUrl: string): FoundForm[] {
  return elements
    .filter(({ name }) => name === 'form')
    .flatMap((element) => {
      const url = resolveUrl(attributeValue(element, 'action') ?? '', pageUrl);
      if (!url) return [];
      url.search = url.hash = '';
      const inputs = elements.filter((input) => input.name === 'input' && formOf(input) === element);
      const isPost = attributeValue(element, 'method')?.trim().toLowerCase() === 'post';
      const isHarmless = !isPost && !inputs.some((input) => controlKind(input) === 'password');
      const trials = isHarmless
        ? AWKWARD_TEXTS.map((text) => `${url.href}?${queryOf(element, inputs, text)}`)
        : [];
      return [{ element, action: url.href, trials }];
    });
}

function queryOf(form: Element, inputs: readonly Element[], value: string): string {
  const controls = new Controls(inputs);
  for (const input of inputs) if (controlKind(input) === 'text') controls.set(input, { value });
  const button = inputs.find((input) => controlKind(input) === 'submit');
  return new URLSearchParams(controls.fieldsOf(form, button)).toString();
}
