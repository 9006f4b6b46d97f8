import path from 'node:path';
import { CACHE, ROOT } from '../../../scripts/lib/paths';
import { main } from '../../../scripts/lib/programs';
import { startWorkbench } from '../harness/workbench';
import { SCENES } from './scenes';

const WIDTH = 1200;

const SETTINGS = {
  'breadcrumbs.enabled': false,
  'editor.lightbulb.enabled': 'off',
  'editor.occurrencesHighlight': 'off',
  'editor.scrollBeyondLastLine': false,
  'editor.stickyScroll.enabled': false,
  'editor.wordWrap': 'on',
  'testing.automaticallyOpenPeekView': 'never',
  'testing.automaticallyOpenTestResults': 'neverOpen',
  'workbench.activityBar.location': 'hidden',
  'workbench.layoutControl.enabled': false,
};

/** Each scene has a window of its own, so that it looks the same whichever others are taken. */
async function take(name, folder) {
  const { height, example = '', arrange } = SCENES[name];
  const workbench = await startWorkbench({
    copyOf: path.join(ROOT, 'examples', example),
    settings: SETTINGS,
    viewport: { width: WIDTH, height },
  });
  try {
    await workbench.runCommand('View: Toggle Primary Side Bar Visibility');
    await arrange(workbench);
    await workbench.page.mouse.move(0, 0);
    await workbench.screenshot(path.join(folder, `${name}.png`));
  } catch (error) {
    const file = path.join(CACHE, 'failures', `screenshot-${name}.png`);
    await workbench.screenshot(file);
    throw new Error(`The scene "${name}" failed, see ${file}. ${error.message}`, { cause: error });
  } finally {
    await workbench.close();
  }
}

main(async () => {
  const [folder, ...wanted] = process.argv.slice(2);
  const names = Object.keys(SCENES);
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown) throw new Error(`There is no scene "${unknown}". There are ${names.join(', ')}.`);
  for (const name of wanted.length > 0 ? wanted : names) await take(name, folder);
});
