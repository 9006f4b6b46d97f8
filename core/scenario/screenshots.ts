import { messageOf } from '../base/errors';
import { resolvePath } from '../base/file-urls';
import { decodePng } from '../media/convert/decode-png';
import { differenceOf } from '../media/difference';
import { StepError } from './steps/step-error';
import type { Bitmap } from '../media/images/bitmap';
import { encodePng } from '../media/png';

/** Files by URL. Whatever cannot be done rejects with an `InputError`. */
export interface PictureStore {
  read(url: string): Promise<Uint8Array | undefined>;
  /** Makes the folder, and leaves the file either as it was or complete. */
  write(url: string, content: Uint8Array): Promise<void>;
  /** Does nothing when there is no such file. */
  remove(url: string): Promise<void>;
}

/** The URLs of the pictures of a failed comparison. */
export interface Pictures {
  readonly expected: string;
  readonly actual: string;
  /** Undefined when there was no picture to compare with. */
  readonly difference: string | undefined;
}

export class ScreenshotError extends StepError {
  constructor(
    message: string,
    readonly pictures: Pictures,
  ) {
    super(message);
  }
}

/** The stored screenshots of one scenario on one model. */
export class Screenshots {
  /** The URLs of those that were written. */
  readonly updated: string[] = [];
  private readonly seen = new Set<string>();

  constructor(
    private readonly scenarioUrl: string,
    private readonly model: string,
    private readonly store: PictureStore,
    private readonly mayUpdate: boolean,
  ) {}

  /** An error that the scenario does not expect never replaces a stored picture. */
  async compare(name: string, frame: Bitmap, isUnexpectedError = false): Promise<void> {
    const [expected, actual, difference] = [
      this.urlOf(name, 'png'),
      this.urlOf(name, 'actual.png'),
      this.urlOf(name, 'diff.png'),
    ];
    // A second use of a name asks for the same screen again, so it must not replace the first.
    const mayUpdate = this.mayUpdate && !this.seen.has(name);
    this.seen.add(name);
    const stored = await this.store.read(expected);
    const mismatch = mismatchOf(stored, frame);
    await Promise.all([actual, difference].map((url) => this.store.remove(url)));
    if (!mismatch) return;
    if (mayUpdate && stored && isUnexpectedError) {
      throw new StepError(
        `The screenshot "${name}" was not updated, because the phone shows an error. If that is meant, add "expect error".`,
      );
    }
    await this.store.write(mayUpdate ? expected : actual, encodePng(frame));
    if (mayUpdate) {
      this.updated.push(expected);
      return;
    }
    if (mismatch.picture) await this.store.write(difference, encodePng(mismatch.picture));
    throw new ScreenshotError(
      `Expected the screenshot "${name}", but ${mismatch.reason}. If the screen is right, update the screenshots.`,
      {
        expected,
        actual,
        difference: mismatch.picture && difference,
      },
    );
  }

  private urlOf(name: string, extension: string): string {
    const stem = this.scenarioUrl.slice(this.scenarioUrl.lastIndexOf('/') + 1).replace(/\.scenario$/i, '');
    return resolvePath(
      `${name}.${this.model}.${extension}`,
      new URL(`screenshots/${stem}/`, this.scenarioUrl).href,
    );
  }
}

interface Mismatch {
  readonly reason: string;
  readonly picture?: Bitmap;
}

/** Pixels are compared, not bytes, so that a stored picture may be compressed again. */
function mismatchOf(png: Uint8Array | undefined, frame: Bitmap): Mismatch | undefined {
  if (!png) return { reason: 'none is stored for this model' };
  let stored: Bitmap;
  try {
    stored = decodePng(png);
  } catch (error) {
    return { reason: `the stored one cannot be read (${messageOf(error)})` };
  }
  if (stored.width === frame.width && stored.height === frame.height) {
    const { count, picture } = differenceOf(stored, frame);
    return count === 0
      ? undefined
      : { reason: `it differs in ${count} of ${frame.width * frame.height} pixels`, picture };
  }
  return {
    reason: `the stored one is ${stored.width}x${stored.height} pixels, and the screen ${frame.width}x${frame.height}`,
  };
}
