/** Limits that users can meet. docs/formats-and-limits.md states them. */

export const MAX_PATTERN_LENGTH = 20_000;

/** Aligning a hit takes memory that grows with the square of its errors. */
export const MAX_ERRORS = 5_000;

export const MAX_HEADER_BYTES = 1 << 20;

export const MAX_RECORDS = 100_000_000;

/** Duplicate names are looked for among this many records, so that reading a stream takes bounded memory. */
export const RECORDS_CHECKED_FOR_DUPLICATES = 2_000_000;

export const MAX_WARNINGS_PER_KIND = 20;
