/** It keeps JSON, as VS Code does. */
export function fakeMemory(initial = {}) {
  const values = { ...initial };
  return {
    values,
    get: (key) => values[key],
    update: async (key, value) => void (values[key] = JSON.parse(JSON.stringify(value))),
  };
}

export function fakeSecrets(initial = {}) {
  const { values, get, update } = fakeMemory(initial);
  return { values, get: async (key) => get(key), store: update };
}

export function knownPhone(address, details = {}) {
  return { id: address, name: address, origin: 'saved', address, user: '', pollUser: '', ...details };
}
