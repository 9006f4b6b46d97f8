import assert from 'node:assert/strict';
import { useSandbox } from './harness';

describe('a parameter with a model suffix', () => {
  const sandbox = useSandbox();
  const write = (attributes) => sandbox.write({ 'a.cfg': `<sip><mb ${attributes}/></sip>` });
  const rulesOn = async (firmware) =>
    (await sandbox.json('lint', 'a.cfg', '--firmware', firmware)).value.map(({ rule }) => rule);

  it('wins on its model from firmware 3.3, and counts nowhere else', async () => {
    write('mb.main.idleTimeout="1" mb.main.idleTimeout.SPIP650="2" mb.main.idleTimeout.SSIP7000="3"');
    const values = [];
    for (const [model, firmware] of [
      ['650', '4.0'],
      ['7000', '3.3'],
      ['450', '4.0'],
      ['650', '3.1'],
    ]) {
      const { parameters } = (await sandbox.json('config', 'a.cfg', '-m', model, '--firmware', firmware))
        .value;
      values.push(parameters.find(({ name }) => name === 'mb.main.idleTimeout').value);
    }
    assert.deepEqual(values, ['2', '3', '1', '1']);
    assert.deepEqual(await rulesOn('4.0'), []);
  });

  it('is checked like the plain one', async () => {
    write('mb.main.statusbar.SPIP650="maybe" mb.main.hoem.SPIP650="x"');
    assert.deepEqual(await rulesOn('4.0'), ['invalid-parameter-value', 'unknown-parameter']);
  });
});
