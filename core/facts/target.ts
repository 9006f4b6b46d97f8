import { InputError } from '../errors';
import { FIRMWARE, FIRMWARE_IDS, type Firmware } from './firmware';
import { DEFAULT_MODEL, MODELS, type Model } from './models';

/** A model with a firmware profile that it can run. */
export interface Target {
  readonly model: Model;
  readonly firmware: Firmware;
}

/** Takes the id (`650`, `duo`) or the name (`SoundPoint IP 650`, `IP650`), in any case. */
export function findModel(name: string): Model | undefined {
  const id = name.replace(/^\s*(sound(point|station))?\s*(ip)?[\s_-]*/i, '').trim();
  return MODELS.find((model) => model.id === id.toLowerCase());
}

/** Throws an `InputError` that lists the profiles. */
export function parseFirmware(id: string): Firmware {
  const known = FIRMWARE_IDS.find((candidate) => candidate === id);
  if (known) return FIRMWARE[known];
  throw new InputError(`Unknown firmware "${id}". The profiles are ${FIRMWARE_IDS.join(', ')}.`);
}

/** The firmware defaults to the model's first. Throws an `InputError` that lists the valid choices. */
export function resolveTarget(modelName: string = DEFAULT_MODEL, firmwareName?: string): Target {
  const model = findModel(modelName);
  if (!model) {
    const known = MODELS.map(({ id }) => id).join(', ');
    throw new InputError(`Unknown model "${modelName}". The models are ${known}.`);
  }
  const id = model.firmware.find((candidate) => firmwareName === undefined || candidate === firmwareName);
  if (id) return { model, firmware: FIRMWARE[id] };
  const wanted = parseFirmware(String(firmwareName));
  throw new InputError(
    `The ${model.name} does not run firmware ${wanted.id}. It runs ${model.firmware.join(', ')}.`,
  );
}

/** For one firmware choice across several models: each gets the profile nearest to it that it can run. */
export function nearestTarget(model: Model, wanted: Firmware = FIRMWARE['3.1']): Target {
  const distance = ({ id }: Firmware): number =>
    Math.abs(FIRMWARE_IDS.indexOf(id) - FIRMWARE_IDS.indexOf(wanted.id));
  const firmware = model.firmware
    .map((id) => FIRMWARE[id])
    .reduce((best, next) => (distance(next) < distance(best) ? next : best));
  return { model, firmware };
}
