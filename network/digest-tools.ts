import { hash, randomInt } from 'node:crypto';
import type { DigestTools } from '../core/protocol';

export const digestTools: DigestTools = {
  md5: (bytes) => hash('md5', bytes),
  randomBelow: (limit) => randomInt(limit),
};
