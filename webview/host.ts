declare function acquireVsCodeApi(): { postMessage(message: unknown): void };

export interface Host<Incoming, Outgoing> {
  send(message: Outgoing): void;
  onMessage(listener: (message: Incoming) => void): void;
}

/** VS Code hands out its API once, so a page calls this once. */
export function connectToHost<Incoming, Outgoing>(): Host<Incoming, Outgoing> {
  const api = acquireVsCodeApi();
  return {
    send(message) {
      api.postMessage(message);
    },
    onMessage(listener) {
      window.addEventListener('message', (event: MessageEvent<Incoming>) => {
        listener(event.data);
      });
    },
  };
}
