import path from 'node:path';

export const ROOT = path.resolve(__dirname, '..', '..');

export const DIST = path.join(ROOT, 'dist');

/** Large downloads, which are safe to delete. */
export const CACHE = path.resolve(process.env.MICROBROWSER_CACHE_DIR ?? path.join(ROOT, '.cache'));
