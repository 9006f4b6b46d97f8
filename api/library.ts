/** Each function loads its code on first use, so a program that only pushes never loads the emulator. */

import type * as Contract from './contract.cjs';
import { hidingPasswords } from './errors';

export const check: typeof Contract.check = (...args) =>
  hidingPasswords(async () => (await import('./check')).check(...args));

export const startPhone: typeof Contract.startPhone = (...args) =>
  hidingPasswords(async () => (await import('./start-phone')).startPhone(...args));

export const push: typeof Contract.push = (...args) =>
  hidingPasswords(async () => (await import('./remote')).push(...args));

export const poll: typeof Contract.poll = (...args) =>
  hidingPasswords(async () => (await import('./remote')).poll(...args));

export const listen: typeof Contract.listen = (...args) =>
  hidingPasswords(async () => (await import('./listen')).listen(...args));
