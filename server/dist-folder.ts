import { basename, join } from 'node:path';

/** Where the build puts the kernels and the workers. Bundles run from there; tests and benchmarks run from server/. */
export const DIST_FOLDER = basename(__dirname) === 'server' ? join(__dirname, '..', 'dist') : __dirname;
