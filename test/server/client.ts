import { EventEmitter, once } from 'node:events';
import { PassThrough } from 'node:stream';
import {
  createConnection,
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { disk } from '../../network/files';
import { startServer } from '../../server/server';

const CAPABILITIES = {
  workspace: { configuration: true },
  textDocument: {
    completion: { completionItem: { snippetSupport: true, documentationFormat: ['markdown'] } },
    hover: { contentFormat: ['markdown'] },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'source'] } } },
  },
};

/** An editor's side of the protocol, talking to a server over a pair of streams. */
export async function connect({ settingsOf = () => ({}), capabilities = CAPABILITIES, ...params } = {}) {
  const [up, down] = [new PassThrough(), new PassThrough()];
  // Given bare streams, the library would end the process when they close.
  const server = createConnection(new StreamMessageReader(up), new StreamMessageWriter(down));
  startServer(server, { disk, installUrl: 'file:///installed/' });

  const connection = createProtocolConnection(new StreamMessageReader(down), new StreamMessageWriter(up));
  const events = new EventEmitter();
  const published = [];
  connection.onRequest('workspace/configuration', ({ items }) =>
    items.map(({ scopeUri }) => settingsOf(scopeUri)),
  );
  connection.onRequest('client/registerCapability', () => null);
  connection.onRequest('workspace/applyEdit', ({ edit }) => ({ applied: events.emit('edit', edit) }));
  connection.onNotification('window/showMessage', ({ message }) => events.emit('message', message));
  connection.onNotification('window/logMessage', ({ message }) => events.emit('log', message));
  connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
    published.push(uri);
    events.emit(uri, diagnostics);
  });
  connection.onNotification('microbrowser/status', ({ status }) => events.emit('status', status));
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities, ...params });
  await connection.sendNotification('initialized', {});

  /** The next diagnostics of a URI, or the next `message`, `log` or `status`. */
  const next = async (name) => (await once(events, name))[0];
  const notify = (method, params) => void connection.sendNotification(method, params);
  return {
    published,
    next,
    notify,
    request: (method, params) => connection.sendRequest(method, params),
    open(uri, text, languageId = 'microbrowser') {
      notify('textDocument/didOpen', { textDocument: { uri, text, languageId, version: 1 } });
      return next(uri);
    },
    change(uri, change) {
      notify('textDocument/didChange', { textDocument: { uri, version: 2 }, contentChanges: [change] });
      return next(uri);
    },
    dispose() {
      connection.dispose();
      server.dispose();
    },
  };
}
