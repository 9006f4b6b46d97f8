/** The `code` of an error from Node or undici, such as `ENOENT`. Empty when it has none. */
export function errorCode(error: unknown): string {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : '';
}
