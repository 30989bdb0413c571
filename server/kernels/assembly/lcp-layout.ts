// The sampled LCP structure in memory. ../../index/sampled-lcp.ts places its three tables.

/** For each 64 rows: the bits of sampled rows, and how many samples and overflows came before. */
export const CORNER_BLOCK_BYTES = 16;
export const SAMPLES_BEFORE = 8;
export const OVERFLOWS_BEFORE = 12;

// A sample is two bytes: its LCP plus one, and the signed distance to its smaller value. These bytes stand for a value
// that is too large, and is next in the table of 32-bit overflows.
export const LARGE_LCP = 255;
export const FAR_BACK = -128;
export const FAR_AHEAD = 127;
