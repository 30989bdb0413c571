// The kernels that read, scan and verify text. They run in a thread's own workspace: see ../text-kernels.ts.
export { copyLetters, copiedUpTo, linesPassed, packBases, unpackBases } from './letters';
export { scanText } from './scan';
export { landauVishkin } from './landau-vishkin';
export { prepareEditDistance, editDistances, hammingDistances } from './distances';
