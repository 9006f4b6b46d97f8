import * as vscode from 'vscode';
import { hidePasswords, InputError } from '../../core/base';
import { plain } from '../../core/editing';
import type { Pictures, ScenarioFailure } from '../../core/scenario';
import { pictures as store } from '../../network/scenarios';

const ACCEPT_COMMAND = 'microbrowser.acceptScreenshot';

/** What the Testing view shows at the line that failed. The run's output has the whole screen and the log. */
export async function failureMessage({
  message,
  pageError,
  comparison,
  pictures,
}: ScenarioFailure): Promise<vscode.TestMessage> {
  const said = comparison?.claim ?? message;
  const cause = hidePasswords(
    pageError === undefined || said.includes(pageError) ? said : `${said} The page failed. ${pageError}`,
  );
  if (pictures) return new vscode.TestMessage(await withPictures(cause, pictures));
  if (!comparison) return new vscode.TestMessage(cause);
  return vscode.TestMessage.diff(cause, hidePasswords(comparison.expected), hidePasswords(comparison.actual));
}

/** The pictures are embedded, because the view cannot load a file from every kind of workspace. */
async function withPictures(
  cause: string,
  { expected, actual, difference }: Pictures,
): Promise<vscode.MarkdownString> {
  const cells = new Map<string, string>();
  for (const [role, url] of Object.entries({ Expected: expected, Actual: actual, Difference: difference })) {
    const png = url === undefined ? undefined : await store.read(url);
    if (png) cells.set(role, `![${role}](data:image/png;base64,${Buffer.from(png).toString('base64')})`);
  }
  const rows = [[...cells.keys()], [...cells.keys()].map(() => '---'), [...cells.values()]];
  const accept = `command:${ACCEPT_COMMAND}?${encodeURIComponent(JSON.stringify([actual]))
    .replaceAll('(', '%28')
    .replaceAll(')', '%29')}`;
  const markdown = new vscode.MarkdownString(
    [
      plain(cause),
      `[**Accept the Actual Screen**](${accept})`,
      rows.map((row) => `| ${row.join(' | ')} |`).join('\n'),
    ].join('\n\n'),
  );
  markdown.isTrusted = { enabledCommands: [ACCEPT_COMMAND] };
  return markdown;
}

/** Makes the picture of a failed run the stored one. */
export async function acceptScreenshot(actual: unknown): Promise<void> {
  if (!vscode.workspace.isTrusted) throw new InputError('Screenshots are not stored in Restricted Mode.');
  const stem =
    typeof actual === 'string' ? /^(file:.*\/screenshots\/.*)\.actual\.png$/.exec(actual)?.[1] : undefined;
  const png = stem === undefined ? undefined : await store.read(`${stem}.actual.png`);
  if (stem === undefined || !png) throw new InputError('That picture is gone. Run the scenario again.');
  await store.write(`${stem}.png`, png);
  await Promise.all([store.remove(`${stem}.actual.png`), store.remove(`${stem}.diff.png`)]);
  void vscode.window.showInformationMessage(
    'The screenshot is stored. Run the scenario again to see it pass.',
  );
}
