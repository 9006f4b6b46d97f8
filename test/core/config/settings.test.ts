import assert from 'node:assert/strict';
import { Settings, simulatorValues } from '../../../core/config/settings';
import { valueProblem } from '../../../core/config/values';
import { FIRMWARE } from '../../../core/facts/firmware';
import { parameterNamed, PARAMETERS, valueFacts } from '../../../core/facts/parameters';

const settings = (id, values = {}) => new Settings(FIRMWARE[id], new Map(Object.entries(values)));

describe('Settings', () => {
  for (const [firmware, name, value, expected] of [
    ['3.1', 'mb.main.idleTimeout', '', 0],
    ['4.0', 'mb.main.idleTimeout', ' ', 40],
    ['4.0', 'mb.main.idleTimeout', '0', 0],
    ['4.0', 'mb.main.idleTimeout', '601', 40],
    ['3.1', 'mb.idleDisplay.refresh', '0', 0],
    ['3.1', 'mb.idleDisplay.refresh', '1', 5],
    ['3.1', 'mb.idleDisplay.refresh', ' 6 ', 6],
    ['3.1', 'mb.limits.nodes', '0', 256],
    ['3.1', 'mb.limits.nodes', '1e3', 256],
    ['3.1', 'apps.push.messageType', '5', 2],
    ['4.0', 'apps.push.messageType', '5', 5],
    ['4.0', 'apps.push.messageType', undefined, 0],
  ]) {
    it(`reads ${name}="${value}" as ${expected} on ${firmware}`, () => {
      assert.equal(settings(firmware, { [name]: value }).number(name), expected);
    });
  }

  it('ignores a parameter of later firmware', () => {
    const values = { 'mb.main.autoBackKey': '0' };
    assert.equal(settings('3.1', values).flag('mb.main.autoBackKey'), true);
    assert.equal(settings('3.2', values).flag('mb.main.autoBackKey'), false);
  });

  it('trims a URL, but not a password', () => {
    const padded = settings('3.1', { 'mb.main.home': ' http://a/ ', 'apps.push.password': ' x ' });
    assert.deepEqual([padded.text('mb.main.home'), padded.text('apps.push.password')], ['http://a/', ' x ']);
  });

  it('lets every priority through on a simulated phone', () => {
    const types = Object.values(FIRMWARE).map((each) => simulatorValues(each).get('apps.push.messageType'));
    assert.deepEqual(types, ['3', '3', '3', '5']);
  });
});

describe('valueProblem', () => {
  it('accepts every default', () => {
    for (const firmware of Object.values(FIRMWARE)) {
      for (const parameter of PARAMETERS) {
        assert.equal(
          valueProblem(parameter, valueFacts(parameter, firmware.id).default, firmware),
          undefined,
        );
      }
    }
  });

  for (const [name, value, expected] of [
    ['httpd.enabled', 'true', /takes 0 or 1, not "true"/],
    ['apps.push.messageType', '4', /from 0 to 3/],
    ['mb.limits.cache', '-1', /from 1 up/],
    ['apps.push.serverRootURL', '/push', /starts with http/],
    ['mb.main.home', `http://a/${'x'.repeat(247)}`, /at most 255/],
    ['mb.proxy', 'proxy:eighty', /host:port/],
  ]) {
    it(`says what ${name} takes`, () => {
      assert.match(valueProblem(parameterNamed(name), value, FIRMWARE['3.1']), expected);
    });
  }
});
