type Memories = Readonly<Record<string, unknown>>;

declare function acquireVsCodeApi(): {
  postMessage(message: unknown): void;
  getState(): Memories | undefined;
  setState(state: Memories): void;
};

/** Lasts as long as the panel, also while it is hidden and across a reload of the window. */
export interface PageMemory {
  recall(): Memories;
  remember(memories: Memories): void;
}

export interface HostConnection<Incoming, Outgoing> extends PageMemory {
  send(message: Outgoing): void;
  onMessage(listener: (message: Incoming) => void): void;
}

/** VS Code hands out its API once, so a page calls this once. */
export function connectToHost<Incoming, Outgoing>(): HostConnection<Incoming, Outgoing> {
  const api = acquireVsCodeApi();
  return {
    recall: () => api.getState() ?? {},
    remember(memories) {
      api.setState(memories);
    },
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
