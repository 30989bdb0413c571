// The kernels that search an index. Threads share its memory, each with a scratch area: see ../index-kernels.ts.
export { locate } from './locate';
export { exactRun } from './rank';
export { beginWalk, continueWalk, foundCount, seedOccurrences, visitedNodes } from './walk';
export { warmed } from './warm';
export { parentFrom, parentInterval, parentTo, useLcp } from './lcp';
export { findMemStarts } from './mem-starts';
