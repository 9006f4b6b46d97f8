import assert from 'node:assert/strict';
import Ajv from 'ajv';
import { parseProject } from '../../../core/project/parse-project';
import { findModel, resolveTarget } from '../../../core/facts/target';
import { parseScenario } from '../../../core/scenario/parse';
import schema from '../../../schemas/microbrowser.schema.json';

const fitsSchema = new Ajv({ strict: false }).compile(schema);

describe('models and firmware as people type them', () => {
  for (const [model, firmware, ids] of [
    ['SPIP_650', '3.1.3.0439', ['650', '3.1']],
    ['SSIP7000', 'UCS 4.0.15', ['7000', '4.0']],
    ['Polycom SoundPoint IP 650', 'SIP 3.2.7', ['650', '3.2']],
    ['PolycomSoundPointIP-SPIP_550', 'v3.3.5 rev B', ['550', '3.3']],
    ['PolycomSoundStationIP-SSIP_6000-UA/3.2.3.1734', '3.2.x', ['6000', '3.2']],
    ['polycom® soundstation® DUO', 'Polycom UC Software 4.0.4', ['duo', '4.0']],
  ]) {
    it(`reads ${model} with ${firmware}`, () => {
      const target = resolveTarget(model, firmware);
      assert.deepEqual([target.model.id, target.firmware.id], ids);
      const file = { version: 1, models: [model], firmware };
      const { project } = parseProject(JSON.stringify(file), 'file:///microbrowser.json');
      assert.deepEqual([project.models[0].id, project.firmware.id], ids);
      assert.ok(fitsSchema(file));
      const scenario = parseScenario(`models 331 ${model} IP 450\nfirmware ${firmware}\nopen a`);
      assert.deepEqual([scenario.models, scenario.firmware], [['331', ids[0], '450'], ids[1]]);
    });
  }

  it('refuses what is none of ours', () => {
    for (const model of ['Trio 8800', 'SPIP_6500', 'Polycom']) {
      assert.equal(findModel(model), undefined);
      assert.ok(!fitsSchema({ version: 1, models: model }));
    }
    for (const firmware of ['3.10', '3', 'UCS 5.9.7', '2.1.3.1']) {
      assert.throws(() => resolveTarget('650', firmware), /Unknown firmware/);
      assert.ok(!fitsSchema({ version: 1, firmware }));
    }
    assert.throws(() => resolveTarget('SPIP_501', 'UCS 4.0.15'), /does not run firmware 4\.0\./);
  });
});
