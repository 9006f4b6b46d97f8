import { startStage } from './stage';

export const phone = (id, more = {}) => ({
  id,
  name: id,
  origin: 'saved',
  address: `http://${id}.invalid`,
  user: '',
  pollUser: '',
  ...more,
});

export const entry = (id, more = {}) => ({
  id,
  time: 0,
  kind: 'http',
  phone: 'lobby',
  summary: `Entry ${id}`,
  failed: false,
  tables: [],
  raw: `Body ${id}`,
  ...more,
});

export const DIRECTORY = {
  phones: [
    phone('simulated', { origin: 'simulated' }),
    ...Array.from({ length: 500 }, (_, n) => phone(`desk-${n}`)),
  ],
  groups: [{ id: 'floor', name: 'Floor', origin: 'saved', members: ['desk-0', 'desk-1'] }],
  problems: [],
};

export const startConsole = () => startStage("import './webview/console/main';");

/** The console's page, with the test in the place of the extension. */
export async function openConsole(stage, { state = {}, ...options } = {}) {
  const prelude = `
    window.sent = [];
    window.state = ${JSON.stringify(state)};
    window.acquireVsCodeApi = () => ({
      postMessage: (message) => sent.push(message),
      getState: () => state,
      setState: (next) => (state = next),
    });`;
  const page = await stage.open({ width: 1000, height: 700, prelude, ...options });
  const post = (message) =>
    page.evaluate((data) => void window.dispatchEvent(new MessageEvent('message', { data })), message);
  await post({ type: 'directory', directory: DIRECTORY });
  return {
    page,
    post,
    sent: (type) => page.evaluate((type) => window.sent.filter((message) => message.type === type), type),
    button: (name) => page.getByRole('button', { name, exact: true }),
  };
}
