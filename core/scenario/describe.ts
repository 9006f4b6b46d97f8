import { screenLines } from '../phone/screen-lines';
import type { ScenarioFailure } from './run';

/** A failure as text for reading. `nameOf` turns the URL of a picture into what the user calls it. */
export function failureLines(
  { message, pageError, screen, log, pictures }: ScenarioFailure,
  nameOf: (url: string) => string,
): string[] {
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? ['', title, ...lines.map((line) => `  ${line}`.trimEnd())] : [];
  const files = (['expected', 'actual', 'difference'] as const).flatMap((role) => {
    const url = pictures?.[role];
    return url === undefined ? [] : [`${role}: ${nameOf(url)}`];
  });
  return [
    message,
    ...(pageError === undefined ? [] : [`The page failed. ${pageError}`]),
    ...section('Pictures:', files),
    ...section(`Screen (${[screen.view, screen.url].filter(Boolean).join(', ')}):`, screenLines(screen)),
    ...section('Log:', log),
  ];
}
