import type { Target } from '../../facts/target';
import { segmentsOf } from '../../base/file-urls';
import { isWebUrl } from '../../base/urls';

/** It names the model, because keys and scrolling differ on the others. */
export function scenarioText(
  { model, firmware }: Target,
  parameters: ReadonlyMap<string, string>,
  steps: readonly string[],
): string {
  const secrets = [...new Set(steps.flatMap((step) => /^secret (.*)/.exec(step)?.[1] ?? []))];
  return [
    '# Recorded on one model. Name more, or remove the next two lines to use those of the project.',
    `models ${model.id}`,
    `firmware ${firmware.id}`,
    ...Array.from(parameters, ([name, value]) => `set ${name}=${value}`),
    ...secrets.map((name) => `# Passwords are not recorded. Set the environment variable ${name}.`),
    '',
    ...steps,
    '',
  ].join('\n');
}

/** How a scenario in `folder` names a page, so that it also runs in another checkout and against another server. */
export function addressFrom(folder: string, url: string, appUrl?: string): string {
  const { search, origin, pathname } = new URL(url);
  const address = origin + pathname + search;
  if (isWebUrl(url))
    return appUrl !== undefined && address.startsWith(appUrl) ? `/${address.slice(appUrl.length)}` : address;
  const [from, to] = [segmentsOf(folder), segmentsOf(url)];
  const fork = from.findIndex((name, index) => name !== to[index]);
  const shared = fork < 0 ? from.length : fork;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/') + search;
}
