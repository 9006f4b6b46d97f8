import { createHash, randomInt } from 'node:crypto';
import type { DigestTools } from '../core/protocol/digest';

export const digestTools: DigestTools = {
  md5: (bytes) => createHash('md5').update(bytes).digest('hex'),
  randomBelow: (limit) => randomInt(limit),
};
