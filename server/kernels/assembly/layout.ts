// The index in memory. ../../index/layout.ts places the tables, and writes the header that points to them.

/**
 * A level holds one two-bit digit of each row of the Burrows-Wheeler transform, in blocks of 64 rows and 32 bytes:
 * the digits' low bits, their high bits, the bits of sampled rows, and four 16-bit counts of what came before (low
 * bits, high bits, both, samples). Those counts start anew every 65,536 rows, where a total holds them in 32 bits.
 */
export const BLOCK_HIGH = 8;
export const BLOCK_SAMPLED = 16;
export const BLOCK_COUNTS = 24;

/** A level's header: where its blocks and totals are, the row that stands for no letter, and each digit's first row. */
export const LEVEL_BLOCKS = 0;
export const LEVEL_TOTALS = 4;
export const LEVEL_END_ROW = 8;
export const LEVEL_STARTS = 16;
export const LEVEL_BYTES = 32;

/** The index header: the levels of the text, those of the reversed text, then these fields. */
export const FORWARD_LEVELS = 0;
export const REVERSE_LEVELS = 96;
export const ROWS = 192;
export const SAMPLES = 196;
export const IS_PROTEIN = 200;
/** The code of each symbol. */
export const SYMBOL_CODES = 256;

/** Every fourth text position is sampled. */
export const SAMPLE_MASK = 3;
