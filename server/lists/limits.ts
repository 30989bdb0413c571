/** Limits of pattern lists. docs/pattern-lists.md states them. */

/** For a line, a table row or a FASTA entry. */
export const MAX_ENTRY_CHARACTERS = 1_000_000;

/** As many as a spreadsheet has. */
export const MAX_COLUMNS = 16_384;

export const MAX_LIST_LINES = 400_000_000;

/** Real lists shrink far less than this under gzip. */
export const MAX_EXPANSION = 200;

/** A list up to this size is read however well it was compressed. */
export const HARMLESS_BYTES = 250_000;

/** For lists that are held in memory whole: primer pairs, and lists in the editor. */
export const MAX_HELD_ENTRIES = 1_000_000;
export const MAX_HELD_CHARACTERS = 200_000_000;
