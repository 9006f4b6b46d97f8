import { InputError } from '../base/errors';
import { FIRMWARE, FIRMWARE_IDS, VVX_FIRMWARE, type Firmware } from './firmware';
import { DEFAULT_MODEL, MODELS, TARGET_MODELS, VVX, type Model } from './models';

/** A model with a firmware profile that it can run. */
export interface Target {
  readonly model: Model;
  readonly firmware: Firmware;
}

const GAP = '[\\s_®™-]*';
const MODEL_WORDS = ['polycom', 'sound', 'point|station', 'ip', 'spip|ssip|ss'];
const FIRMWARE_WORDS = ['polycom', 'ucs|uc|sip', 'software', 'version|v'];

const optionalWords = (words: readonly string[]): string =>
  words.map((word) => `(?:(?:${word})${GAP})?`).join('');

/** The ways to write a model, from `650` to `PolycomSoundPointIP-SPIP_650-UA/3.1.3.0439`. The group is its id, except for a VVX. */
export const MODEL_SPELLINGS = new RegExp(
  `^${GAP}${optionalWords(MODEL_WORDS)}(?:(${MODELS.map(({ id }) => id).join('|')})|(?:vvx${GAP})+(?:\\d{3,4})?)(?:-ua(?:/.*)?)?\\s*$`,
  'i',
);

/** The ways to write a firmware, from `4.0` to `UCS 4.0.15.1009 rev B`. The group is the id of its profile. */
export const FIRMWARE_SPELLINGS = new RegExp(
  `^\\s*${optionalWords(FIRMWARE_WORDS)}(${FIRMWARE_IDS.join('|').replaceAll('.', '\\.')})(?:\\.(?:\\d+|x)){0,2}(?:\\s*(?:rev\\s*)?[a-z])?\\s*$`,
  'i',
);

/** Takes the id (`650`, `duo`) or a name (`SoundPoint IP 650`, `IP650`, `SPIP_650`), in any case. */
export function findModel(name: string): Model | undefined {
  const found = MODEL_SPELLINGS.exec(name);
  return found ? (MODELS.find(({ id }) => id === found[1]?.toLowerCase()) ?? VVX) : undefined;
}

/** Takes a profile, or a version as the phone shows it. Throws an `InputError` that lists the profiles. */
export function parseFirmware(id: string): Firmware {
  // A setting of 4.0 without quotes arrives as 4.
  const release = FIRMWARE_SPELLINGS.exec(/^\d$/.test(id) ? `${id}.0` : id)?.[1];
  const known = FIRMWARE_IDS.find((candidate) => candidate === release);
  if (known) return FIRMWARE[known];
  throw new InputError(`Unknown firmware "${id}". The profiles are ${FIRMWARE_IDS.join(', ')}.`);
}

/** The firmware defaults to the model's first. Throws an `InputError` that lists the valid choices. */
export function resolveTarget(modelName: string = DEFAULT_MODEL, firmwareName?: string): Target {
  const model = findModel(modelName);
  if (!model) {
    const known = TARGET_MODELS.map(({ id }) => id).join(', ');
    throw new InputError(`Unknown model "${modelName}". The models are ${known}.`);
  }
  if (firmwareName === undefined || (model === VVX && /^\D*[4-9](\.|$)/.test(firmwareName)))
    return nearestTarget(model);
  const wanted = parseFirmware(firmwareName);
  if (model.firmware.includes(wanted.id)) return { model, firmware: wanted };
  throw new InputError(
    `The ${model.name} does not run firmware ${wanted.id}. It runs ${model.firmware.join(', ')}.`,
  );
}

/** For one firmware choice across several models: each gets the profile nearest to it that it can run. */
export function nearestTarget(model: Model, wanted: Firmware = FIRMWARE['3.1']): Target {
  if (model === VVX) return { model, firmware: VVX_FIRMWARE };
  const distance = ({ id }: Firmware): number =>
    Math.abs(FIRMWARE_IDS.indexOf(id) - FIRMWARE_IDS.indexOf(wanted.id));
  const firmware = model.firmware
    .map((id) => FIRMWARE[id])
    .reduce((best, next) => (distance(next) < distance(best) ? next : best));
  return { model, firmware };
}
