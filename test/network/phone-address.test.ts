import assert from 'node:assert/strict';
import { parsePhoneAddress } from '../../network/phone-address';

describe('parsePhoneAddress', () => {
  for (const [typed, origin] of [
    [' 192.0.2.41\n', 'http://192.0.2.41'],
    ['192.0.2.41:80/', 'http://192.0.2.41'],
    ['localhost : 8080', 'http://localhost:8080'],
    ['HTTP://Lobby.example/push', 'http://lobby.example'],
    ['https://lobby:443/push/', 'https://lobby'],
    ['lobby/polling/deviceHandler', 'http://lobby'],
    ['http://lobby/index.htm', 'http://lobby'],
    ['2001:db8::41', 'http://[2001:db8::41]'],
    ['[::1]:8080/push', 'http://[::1]:8080'],
  ]) {
    it(`reads ${typed.trim()}`, () => assert.equal(parsePhoneAddress(typed), origin));
  }

  for (const [typed, message] of [
    [' ', /empty/],
    ['ftp://lobby', /not ftp/],
    ['front desk', /not the address/],
    ['http://', /not the address/],
    ['lobby:', /not the address/],
    ['lobby:0', /not the address/],
    ['lobby:70000', /not the address/],
    ['192.0.2.256', /not the address/],
    ['192.0.2', /four numbers/],
    ['4100', /four numbers/],
    ['192.0.2.041', /leading zeros/],
    ['lobby/app/page.html', /no path.*"http:\/\/lobby"/],
    ['http://Push:hunter2@lobby', /^(?!.*hunter2).*give them separately/],
  ]) {
    it(`explains "${typed}"`, () =>
      assert.throws(() => parsePhoneAddress(typed), { name: 'InputError', message }));
  }
});
