import { lstat, realpath } from 'node:fs/promises';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '../core/base';
import { INPUT_LIMITS } from '../core/facts';
import { bmpName, convertPicture, type Conversion, type ConvertedPicture } from '../core/media';
import { folderReader } from '../network/files';
import { RunSettings, type PhoneFlags } from '../network/setup/run-settings';
import { EXIT, type ExitStatus } from './exit-status';
import { identifyAll, type LocalInput } from './inputs';
import { save } from './save';
import type { Terminal } from './terminal';

export interface ImageOptions extends Pick<PhoneFlags, 'model' | 'firmware'> {
  readonly idle?: boolean;
  readonly dither?: boolean;
  readonly width?: number;
  readonly height?: number;
  readonly out?: string;
  readonly force?: boolean;
}

/** Room for the most pixels that we take, at 16 bits in each of four channels. */
const MOST_PICTURE_BYTES = INPUT_LIMITS.imagePixels * 8;

interface PictureToConvert {
  readonly input: LocalInput;
  readonly out: string;
}

/** Converts as many of the pictures as it can, and returns the worst status. */
export async function image(
  files: readonly string[],
  options: ImageOptions,
  terminal: Terminal,
): Promise<ExitStatus> {
  const settings = new RunSettings(options, terminal);
  let worst: ExitStatus = EXIT.fine;
  for (const job of await plan(files, options, terminal)) {
    const targets = settings.targets(await settings.projectOf(job.input));
    const status = await convert(job, { ...options, targets }, terminal);
    if (status > worst) worst = status;
  }
  return worst;
}

/** Finds all wrong usage before anything is written. */
async function plan(
  files: readonly string[],
  { out }: ImageOptions,
  terminal: Terminal,
): Promise<PictureToConvert[]> {
  const inputs = (await Promise.all(files.map((file) => identifyAll(file, terminal)))).flat();
  if (out !== undefined && inputs.length > 1)
    throw new InputError('--out names one file, so give one picture.');
  if (out !== undefined && !/\.bmp$/i.test(out)) {
    throw new InputError(`--out writes a BMP, so its name must end in .bmp, which "${out}" does not.`);
  }
  const jobs = new Map<string, PictureToConvert>();
  for (const input of inputs) {
    if (input.kind !== 'file')
      throw new InputError(`"${input.name}" is not a file. Name the pictures themselves.`);
    const name = /^file:/i.test(input.name) ? input.path : input.name;
    // A BMP is an original too, so its conversion needs another name.
    const job = { input, out: out ?? bmpName(name, /\.bmp$/i.test(name) ? '-phone' : '') };
    const rival = jobs.get(terminal.resolve(job.out))?.input;
    if (rival && rival.path !== input.path) {
      throw new InputError(
        `"${rival.name}" and "${input.name}" would both become "${job.out}". Use --out for one.`,
      );
    }
    jobs.set(terminal.resolve(job.out), job);
  }
  return [...jobs.values()];
}

async function convert(
  { input, out }: PictureToConvert,
  options: ImageOptions & Conversion,
  terminal: Terminal,
): Promise<ExitStatus> {
  if (!options.force && (await lstat(terminal.resolve(out)).catch(() => undefined))) {
    terminal.error(`"${out}" exists. Add --force to replace it, or choose another name with --out.`);
    return EXIT.failed;
  }
  let picture: ConvertedPicture;
  try {
    picture = await convertPicture(await readPicture(input), options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    terminal.error(`${input.name}: ${error.message}`);
    return EXIT.unusable;
  }
  const { width, height, bitsPerPixel, bmp } = picture;
  if (!(await save(out, bmp, terminal))) return EXIT.failed;
  terminal.print([`${out}: ${width}x${height}, ${bitsPerPixel}-bit, ${bmp.length} bytes`]);
  return EXIT.fine;
}

async function readPicture(input: LocalInput): Promise<Uint8Array> {
  if (input.piped) return input.piped;
  const file = await realpath(input.path).catch(() => input.path);
  const bytes = await folderReader([path.dirname(file)], MOST_PICTURE_BYTES).read(pathToFileURL(file).href);
  if (!bytes) throw new InputError('There is no such file.');
  return bytes;
}
