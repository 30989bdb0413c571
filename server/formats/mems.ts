/** Maximal exact matches as TSV, as PAF, and as `mummer -maxmatch -n -b -c -F` writes them. */
import type { Mem } from '../search/mems/mem';
import { plainText } from './escape';
import type { Sequences } from './format';
import type { MemFormat } from './names';
import { type Column, tsvWriter } from './table';

/** Takes matches in the engine's order. Each call gives pieces of text, which may be many. */
export interface MemWriter {
  header: string;
  rows(mems: Mem[]): Iterable<string>;
  finish?(): Iterable<string>;
}

type RecordOf = Sequences['record'];

const RECORDS_REMEMBERED = 100_000;
const MAPPING_QUALITY_UNKNOWN = 255;

function remembering(sequences: Sequences): RecordOf {
  const known = new Map<number, ReturnType<RecordOf>>();
  return (index) => {
    if (known.size > RECORDS_REMEMBERED) known.clear();
    if (!known.has(index)) {
      const { name, length } = sequences.record(index);
      known.set(index, { name: plainText(name), length });
    }
    return known.get(index)!;
  };
}

function tsv(reference: RecordOf, query: RecordOf): MemWriter {
  const columns: Column<Mem>[] = [
    { heading: 'reference', value: (mem) => reference(mem.reference).name, isName: true },
    { heading: 'reference_start', value: (mem) => mem.referenceStart + 1 },
    { heading: 'reference_end', value: (mem) => mem.referenceStart + mem.length },
    { heading: 'query', value: (mem) => query(mem.query).name, isName: true },
    { heading: 'query_start', value: (mem) => mem.queryStart + 1 },
    { heading: 'query_end', value: (mem) => mem.queryStart + mem.length },
    { heading: 'strand', value: (mem) => mem.strand },
    { heading: 'length', value: (mem) => mem.length },
  ];
  const { header, rows } = tsvWriter(columns);
  return { header, rows: (mems) => [rows(mems, { name: '', isLast: true })] };
}

function paf(reference: RecordOf, query: RecordOf): MemWriter {
  const side = ({ name, length }: ReturnType<RecordOf>, start: number, span: number): string =>
    `${name}\t${length}\t${start}\t${start + span}`;
  const row = ({ length, strand, ...mem }: Mem): string =>
    `${side(query(mem.query), mem.queryStart, length)}\t${strand}\t${side(reference(mem.reference), mem.referenceStart, length)}` +
    `\t${length}\t${length}\t${MAPPING_QUALITY_UNKNOWN}\tNM:i:0\tcg:Z:${length}=\n`;
  return { header: '', rows: (mems) => [mems.map(row).join('')] };
}

/** Every query record has two sections, even if they are empty, so its reverse matches wait until it ends. */
function mummer(reference: RecordOf, query: RecordOf, references: number, queries: number): MemWriter {
  let width = 0;
  for (let record = 0; record < references; record++) width = Math.max(width, reference(record).name.length);
  let current = -1;
  let reverse: Buffer[] = [];

  const row = (mem: Mem): string => {
    const numbers = [mem.referenceStart + 1, mem.queryStart + (mem.strand === '+' ? 1 : mem.length), mem.length];
    return `  ${reference(mem.reference).name.padEnd(width)}${numbers.map((number) => `  ${String(number).padStart(8)}`).join('')}\n`;
  };
  function* moveTo(record: number): Generator<string> {
    while (current < record) {
      if (current >= 0) yield `> ${query(current).name} Reverse\n`;
      for (const rows of reverse) yield rows.toString();
      reverse = [];
      if (++current < queries) yield `> ${query(current).name}\n`;
    }
  }
  function* rows(mems: Mem[]): Generator<string> {
    for (let from = 0, to = 1; from < mems.length; from = to++) {
      while (mems[to]?.query === mems[from].query) to++;
      const onStrand = (strand: string): string =>
        mems
          .slice(from, to)
          .filter((mem) => mem.strand === strand)
          .map(row)
          .join('');
      yield* moveTo(mems[from].query);
      yield onStrand('+');
      reverse.push(Buffer.from(onStrand('-')));
    }
  }
  return { header: '', rows, finish: () => moveTo(queries) };
}

export function memWriter(format: MemFormat, reference: Sequences, query: Sequences): MemWriter {
  return { tsv, paf, mummer }[format](
    remembering(reference),
    remembering(query),
    reference.recordCount,
    query.recordCount,
  );
}
