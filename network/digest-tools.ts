import { hash, randomInt } from 'node:crypto';
import type { DigestTools } from '../core/protocol';

export const digestTools: DigestTools = {
  md5: (content) => hash('md5', typeof content === 'string' ? Buffer.from(content, 'latin1') : content),
  randomBelow: (limit) => randomInt(limit),
};
