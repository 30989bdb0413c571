/** What the index methods tell the walk kernel to do (see ../../kernels/assembly/walk.ts), and its encoding as bytes. */

/** The kernel's band is one vector wide. */
export const MAX_SEGMENT_ERRORS = 7;

/** A search spells at most this many pattern letters, which keeps its strings within the overlap of index blocks. */
export const MAX_SEARCH_LETTERS = 112;

/** Bounds count the errors of the whole search so far. Row r is the state after r of the segment's letters. */
export interface Segment {
  /** The pattern letters that it spells, half-open. */
  from: number;
  to: number;
  goesRight: boolean;
  /** By row: the most errors on arriving by a pattern letter. */
  most: number[];
  /** By row: the most errors after a text letter that the pattern lacks; -1 allows none. */
  mostAfterGap: number[];
  /** By row: the fewest errors; other searches cover the rest. */
  fewest?: number[];
  fewestAtEnd: number;
  /** At most two. With none, the string's occurrences are candidates. */
  next: Segment[];
  /** Occurrences here count as occurrences of a seed. */
  endsSeed?: boolean;
  /** From this row on, a string with at most `occurrences` occurrences is left to the verifier. */
  leave?: { row: number; occurrences: number };
}

/** A search grows its string to both sides of `anchor`, a boundary between pattern letters. */
export interface Search {
  anchor: number;
  first: Segment;
}

/** As many searches as the kernel takes at once. */
export interface Program {
  bytes: Uint8Array;
  startsOffset: number;
  startCount: number;
  /** By segment: the search that it belongs to. */
  origins: { strand: number; anchor: number }[];
}

export const FULL_SLACK = 126;
export const PROGRAM_BYTES = 1 << 18;

const SEARCHES_PER_PROGRAM = 16;
const SEGMENT_BYTES = 32;
const MIDDLE_LANE = 7;
const TABLE_PADDING = 32;
const CLOSED = 127;
const NONE = 0xffff;

/** After the program come the probes: for each strand, its codes forwards and then backwards. */
export function probeOffset(strand: number, goesRight: boolean, probeLength: number): number {
  return PROGRAM_BYTES + TABLE_PADDING + (2 * strand + (goesRight ? 0 : 1)) * probeLength;
}

function segmentsOf(segment: Segment): Segment[] {
  return [segment, ...segment.next.flatMap(segmentsOf)];
}

function encodeProgram(searches: { strand: number; search: Search }[], probeLength: number): Program {
  const entries = searches.flatMap(({ strand, search }) =>
    segmentsOf(search.first).map((segment) => ({ strand, anchor: search.anchor, segment })),
  );
  const numbers = new Map(entries.map(({ segment }, number) => [segment, number]));
  const startsOffset = entries.length * SEGMENT_BYTES;
  let end = startsOffset + 2 * searches.length;
  const size = entries.reduce((sum, { segment }) => sum + 3 * (segment.to - segment.from + TABLE_PADDING), end);
  const bytes = Buffer.alloc(size);

  const addTable = (rows: number, valueAt: (row: number) => number): number => {
    const offset = end;
    end += rows + TABLE_PADDING;
    bytes.fill(CLOSED, offset, end);
    for (let row = 0; row <= rows; row++) bytes[offset + MIDDLE_LANE + row] = valueAt(row);
    return offset;
  };
  const floor = (most: number): number => (most < 0 ? CLOSED : FULL_SLACK - most - 1);
  const ceiling = (fewest = 0): number => FULL_SLACK - fewest + 1;

  entries.forEach(({ strand, segment }, number) => {
    const { from, to, goesRight, next, leave } = segment;
    const rows = to - from;
    const firstLetter = probeOffset(strand, goesRight, probeLength) + (goesRight ? from : probeLength - to);
    let at = number * SEGMENT_BYTES;
    at = bytes.writeUInt32LE(firstLetter - 1 - MIDDLE_LANE, at);
    at = bytes.writeUInt32LE(
      addTable(rows, (row) => floor(segment.most[row])),
      at,
    );
    at = bytes.writeUInt32LE(
      addTable(rows, (row) => floor(segment.mostAfterGap[row])),
      at,
    );
    at = bytes.writeUInt32LE(
      addTable(rows, (row) => ceiling(segment.fewest?.[row])),
      at,
    );
    for (const following of [next[0], next[1]]) at = bytes.writeUInt16LE(numbers.get(following) ?? NONE, at);
    const quietDepth = Math.max(0, Math.min(rows - segment.most[rows], leave?.row ?? rows));
    const endsSeed = Number(segment.endsSeed ?? false);
    bytes.set(
      [
        rows,
        Number(goesRight),
        ceiling(segment.fewestAtEnd),
        endsSeed,
        leave?.row ?? 0,
        leave?.occurrences ?? 0,
        quietDepth,
      ],
      at,
    );
  });
  searches.forEach(({ search }, at) => bytes.writeUInt16LE(numbers.get(search.first)!, startsOffset + 2 * at));
  return { bytes, startsOffset, startCount: searches.length, origins: entries };
}

/** Encodes the searches of each strand, as the walk asks for them. */
export function* encodePrograms(searchesByStrand: Search[][], probeLength: number): Generator<Program> {
  const all = searchesByStrand.flatMap((searches, strand) => searches.map((search) => ({ strand, search })));
  for (let from = 0; from < all.length;) {
    // The longest search has two segments a letter, and about 30 kB.
    let to = from;
    for (let segments = 0; to < all.length && to - from < SEARCHES_PER_PROGRAM && segments < 1000; to++) {
      segments += segmentsOf(all[to].search.first).length;
    }
    yield encodeProgram(all.slice(from, to), probeLength);
    from = to;
  }
}
