/** The index of undici also loads fetch, WebSocket and mocks, which doubles its start, and sets a global agent. */

declare module 'undici/lib/dispatcher/client' {
  export { Client as default } from 'undici';
}

declare module 'undici/lib/core/connect' {
  export { buildConnector as default } from 'undici';
}
