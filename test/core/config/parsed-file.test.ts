import assert from 'node:assert/strict';
import { BootServer } from '../../../core/config/file-sets';

describe('a file that many master files list', () => {
  const bytesOf = (home) => new TextEncoder().encode(`<sip mb.main.home="${home}"/>`);
  async function valuesIn(bytes) {
    const server = new BootServer({ read: async () => bytes });
    const [{ values }] = await server.readList({ entries: [{ name: 'sip.cfg' }] }, 'file:///0.cfg');
    return values;
  }

  it('is parsed once, and again when it is read anew', async () => {
    const bytes = bytesOf('old');
    assert.equal(await valuesIn(bytes), await valuesIn(bytes));
    assert.equal((await valuesIn(bytesOf('new'))).get('mb.main.home').value, 'new');
  });
});
