// The kernels that build an index. They run in a memory of their own: see ../sort-kernels.ts.
export { sortBases, sortResidues, warmed } from './suffix-sort';
export { interleaveBases, transform, writeLevel, partitionByDigit } from './transform';
export { linkCorners, longestCommonPrefixes, writeCorners } from './lcp-build';
