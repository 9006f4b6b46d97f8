import { applyEdits, modify } from 'jsonc-parser';
import { chooseTargets, type TargetChoice } from '../project';
import { InputError } from '../../base/errors';
import { worksOn, type Starter } from './templates';

/** The text of a template's project file with the user's models and firmware. What they left open stays as it is. */
export function retarget(template: Starter, projectFile: string, choice: TargetChoice): string {
  const targets = chooseTargets(choice);
  const unfit = targets.find(({ model }) => !worksOn(template, model))?.model;
  if (unfit)
    throw new InputError(
      `The template "${template.name}" needs push, which is not documented for the ${unfit.name}.`,
    );
  const ids = targets.map(({ model }) => model.id);
  const withModels = choice.models?.length ? withProperty(projectFile, 'models', ids) : projectFile;
  return choice.firmware === undefined ? withModels : withProperty(withModels, 'firmware', choice.firmware);
}

/** The library's own formatting would spread the list of models over many lines. */
function withProperty(text: string, name: string, value: unknown): string {
  const getInsertionIndex = (names: string[]): number => names.indexOf('models') + 1;
  const edits = modify(text, [name], value, { getInsertionIndex }).map((edit) => ({
    ...edit,
    content: edit.content.replaceAll('","', '", "').replace(/^,/, ',\n  '),
  }));
  return applyEdits(text, edits);
}
