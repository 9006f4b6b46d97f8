import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { SHOW_RULE_COMMAND } from '../../core/editing/messages';
import { FIRMWARE_IDS } from '../../core/facts/firmware';
import { APP_PORT, REPORT_PORT } from '../../core/facts/local-ports';
import { DEFAULT_MODEL, TARGET_MODELS } from '../../core/facts/models';
import { RULE_LEVELS } from '../../core/project/parse-project';
import manifest from '../../package.json';
import { ROOT } from '../../scripts/lib/paths';

const { commands, menus, keybindings, walkthroughs, configuration } = manifest.contributes;
const declared = commands.map(({ command }) => command);
const steps = walkthroughs.flatMap((walkthrough) => walkthrough.steps);
const placements = [...Object.values(menus).flat(), ...keybindings];
const setting = (name) => configuration.properties[`microbrowser.${name}`];
const found = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

const client = readdirSync(path.join(ROOT, 'client'), { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => readFileSync(path.join(ROOT, 'client', file), 'utf8'))
  .join('\n');

describe('the manifest', () => {
  it('declares exactly the commands that the extension registers', () => {
    const registered = found(client, /(?:\bcommand\(|registerCommand\(|^ +\[)\s*'(microbrowser\.\w+)',/gm);
    assert.deepEqual([...registered, SHOW_RULE_COMMAND].sort(), declared.toSorted());
  });

  it('refers to declared commands only', () => {
    const linked = found(JSON.stringify(manifest), /[cC]ommand:(microbrowser\.\w+)/g);
    for (const id of [...linked, ...placements.map(({ command }) => command)])
      assert.ok(declared.includes(id), id);
  });

  it('gives every menu item and key a condition, from contexts that the extension sets', () => {
    for (const { command, when } of placements) assert.ok(when, command);
    const conditions = [
      ...placements.map(({ when }) => when),
      ...steps.flatMap((step) => step.completionEvents),
    ];
    for (const key of found(conditions.join(' '), /(microbrowser\.\w+)/g))
      assert.ok(client.includes(`'${key}'`), key);
  });

  it('describes every setting', () => {
    for (const [name, { description, markdownDescription }] of Object.entries(configuration.properties))
      assert.match(description ?? markdownDescription ?? '', /\w.*\.$/, name);
  });

  it('offers the models, profiles, levels and ports that the code knows', () => {
    assert.deepEqual(
      setting('model').enum,
      TARGET_MODELS.map(({ id }) => id),
    );
    assert.equal(setting('model').default, DEFAULT_MODEL);
    assert.deepEqual(setting('firmware').enum, FIRMWARE_IDS);
    assert.deepEqual(setting('rules').additionalProperties.enum.toSorted(), RULE_LEVELS.toSorted());
    assert.equal(setting('server.appPort').default, APP_PORT);
    assert.equal(setting('server.reportPort').default, REPORT_PORT);
  });

  it('names only files that exist', () => {
    const files = found(JSON.stringify(manifest), /"(?:\.\/)?((?:media|schemas|syntaxes)\/[^"]+)"/g);
    // VS Code breaks a picture in Markdown's own syntax when the extension's path has a space.
    const pictures = steps.flatMap(({ media }) =>
      found(readFileSync(path.join(ROOT, media.markdown), 'utf8'), /<img src="(.*?)"/g).map((picture) =>
        path.join(path.dirname(media.markdown), picture),
      ),
    );
    assert.ok(files.includes(manifest.icon));
    for (const file of [...files, ...pictures]) assert.ok(existsSync(path.join(ROOT, file)), file);
  });
});
