import assert from 'node:assert/strict';
import { Directory } from '../../../client/directory/directory';
import { parseProject } from '../../../core/project/parse-project';
import { fakeMemory } from '../fakes';

const form = (name, address) => ({ name, address, user: '', pollUser: '' });
const names = (phones) => phones.map(({ name }) => name);

function projectWith(settings) {
  const url = 'file:///app/microbrowser.json';
  return { ...parseProject(JSON.stringify({ version: 1, ...settings }), url).project, url };
}

describe('the directory of phones', () => {
  it('keeps phones and groups for the next session, and takes a removed phone out of its groups', async () => {
    const memory = fakeMemory();
    const first = new Directory(memory);
    const lobby = await first.savePhone(form('Lobby', '127.0.0.1:81'));
    const desk = await first.savePhone(form('', '127.0.0.1:82'));
    const group = await first.saveGroup({ name: 'All', members: [lobby, desk] });
    await first.savePhone(form('Hall', '127.0.0.1:83'), lobby);

    const second = new Directory(memory);
    assert.deepEqual(names(second.phones), ['Simulated phone', 'Hall', '127.0.0.1:82']);
    await second.remove(desk);
    assert.deepEqual(second.groups[0].members, [lobby]);
    assert.equal(second.find(group).phones[0].address, 'http://127.0.0.1:83');
  });

  it('refuses a bad address, a name in use and an empty group', async () => {
    const directory = new Directory(fakeMemory());
    await directory.savePhone(form('Lobby', '127.0.0.1:81'));
    await assert.rejects(directory.savePhone(form('Hall', 'ftp://localhost')), /http or https/);
    await assert.rejects(directory.savePhone(form('Lobby', '127.0.0.1:82')), /already/);
    await assert.rejects(directory.saveGroup({ name: 'None', members: [] }), /at least one/);
  });

  for (const [stored, cause] of [
    [{ version: 2, items: [] }, /newer/],
    [{ version: 1, items: [{ name: 7 }] }, /cannot be read/],
    [null, /cannot be read/],
  ]) {
    it(`never overwrites the store ${JSON.stringify(stored)}`, async () => {
      const memory = fakeMemory({ phones: stored });
      const directory = new Directory(memory);
      assert.match(directory.problems.join(), cause);
      await assert.rejects(directory.savePhone(form('Lobby', '127.0.0.1:81')), cause);
      await directory.remove('any');
      assert.equal(memory.values.phones, stored);
    });
  }

  it('gives one address one push, under however many names a group lists it', () => {
    const directory = new Directory(fakeMemory());
    const phones = { a: { address: '127.0.0.1:81' }, b: { address: 'http://127.0.0.1:81/' } };
    directory.setProjects([projectWith({ phones, groups: { both: ['a', 'b'] } })], []);
    assert.equal(directory.find(directory.groups[0].id).phones.length, 1);
  });

  it("says when a saved group has lost a project's phone", async () => {
    const directory = new Directory(fakeMemory());
    directory.setProjects([projectWith({ phones: { a: { address: '127.0.0.1:81' } } })], []);
    await directory.saveGroup({ name: 'Mixed', members: directory.phones.map(({ id }) => id) });
    assert.deepEqual(directory.problems, []);
    directory.setProjects([], []);
    assert.match(directory.problems.join(), /"Mixed".*leaves them out/);
  });

  it('binds what it learns to the address, above what the project says', async () => {
    const directory = new Directory(fakeMemory());
    const list = (address) =>
      directory.setProjects([projectWith({ phones: { a: { address, model: '650' } } })], []);
    await directory.learn('https://127.0.0.1:81', { model: '335', firmware: '4.0', fingerprint: 'AB' });
    const facts = () => [directory.phones[1].model.id, directory.phones[1].fingerprint];
    list('https://127.0.0.1:81');
    assert.deepEqual(facts(), ['335', 'AB']);
    list('https://127.0.0.1:82');
    assert.deepEqual(facts(), ['650', undefined]);
  });
});
