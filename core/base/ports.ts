/** What the core needs from the world outside it. `network/` holds Node's side. */

/** Header lines in wire order and spelling. A name may repeat. */
export type Headers = readonly (readonly [name: string, value: string])[];

export interface HttpRequest {
  readonly method: 'GET' | 'POST';
  readonly url: string;
  readonly headers: Headers;
  readonly body?: Uint8Array;
  /** An HTTP proxy, as `host:port`. */
  readonly proxy?: string;
  /** For HTTPS: the SHA-256 of the only certificate to accept, whoever signed it and whatever it names. */
  readonly fingerprint?: string;
  /** For HTTPS: also takes TLS 1.0, and the weak ciphers of its time. */
  readonly allowTls1?: boolean;
  /** The loopback address to send from, when the request goes to loopback. */
  readonly from?: string;
  /** Called when the whole request has been written. */
  readonly onSent?: () => void;
  /** A longer response fails with `too-large`, without being read to its end. */
  readonly maxBytes: number;
  readonly signal?: AbortSignal;
}

export interface HttpResponse {
  readonly status: number;
  readonly statusText: string;
  readonly headers: Headers;
  readonly body: Uint8Array;
}

export type TransportFailure =
  'unreachable' | 'unknown-host' | 'timeout' | 'dropped' | 'tls' | 'too-large' | 'forbidden' | 'aborted';

/** A request that got no complete response. The message names the cause. */
export class TransportError extends Error {
  override name = 'TransportError';

  constructor(
    readonly failure: TransportFailure,
    message: string,
    /** Where the failure alone does not tell the cure. */
    readonly reason?: 'certificate' | 'old-tls' | 'open-files',
  ) {
    super(message);
  }
}

/** One exchange, with no redirects, cookies or retries. Rejects with a `TransportError`. */
export interface Transport {
  send(request: HttpRequest): Promise<HttpResponse>;
}

export interface Clock {
  /** Milliseconds since the Unix epoch. */
  now(): number;
  /** Runs `task` once after `delayMs`. Returns the function that cancels it. */
  after(delayMs: number, task: () => void): () => void;
}

/** Files are named by URL (`file:///…`), so that the core never handles a platform's paths. */
export interface FileReader {
  /** Undefined when there is no such file. */
  read(url: string): Promise<Uint8Array | undefined>;
}

export interface FolderEntry {
  readonly name: string;
  readonly kind: 'file' | 'folder';
}

export interface FolderReader extends FileReader {
  /** In no particular order. Empty when there is no such folder. */
  list(folderUrl: string): Promise<FolderEntry[]>;
}

/** For reading a whole tree that the user has named or opened. It lists no links to folders. */
export interface TreeScanner extends FolderReader {
  /**
   * A character for each byte, which is much quicker than decoding and good enough to look for ASCII words in. It
   * blocks, so whoever reads many files should `pause` now and then.
   */
  readLatin1(folderUrl: string, name: string): string | undefined;
  /** Lets the rest of the process run. */
  pause(): Promise<void>;
}

/** The local files. Whatever cannot be read or written rejects with an `InputError`. */
export interface Disk {
  /** For files that the user names. What a page names is read through `within`. */
  readonly anywhere: FileReader;
  /** Refuses everything outside these folders, also through a link. */
  within(folderUrls: readonly string[]): FolderReader;
  scanner(): TreeScanner;
  /** Leaves the file either as it was or complete. */
  write(url: string, content: Uint8Array): Promise<void>;
}

export function headerValues(headers: Headers, name: string): string[] {
  const wanted = name.toLowerCase();
  return headers.filter(([key]) => key.toLowerCase() === wanted).map(([, value]) => value);
}

export function headerValue(headers: Headers, name: string): string | undefined {
  return headerValues(headers, name)[0];
}
