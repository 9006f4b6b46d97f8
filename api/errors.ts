import { hidePasswords } from '../core/base';

/** The message of an error ends up in the log of a test run, so it is filtered like the command's output. */
export async function hidingPasswords<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Error && hidePasswords(error.message) !== error.message) {
      error.message = hidePasswords(error.message);
      error.stack &&= hidePasswords(error.stack);
    }
    throw error;
  }
}
