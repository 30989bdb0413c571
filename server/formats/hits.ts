/** The writer of each format of hits. To add a format, name it in names.ts and give it a line here. */
import type { FormatOptions, HitWriter, NamedHit } from './format';
import type { HitFormat } from './names';
import { type Column, csvWriter, jsonLinesWriter, tsvWriter } from './table';

function columnsFor({ pam }: FormatOptions): Column<NamedHit>[] {
  const columns: Column<NamedHit>[] = [
    { heading: 'pattern', value: (hit) => hit.patternName, isName: true },
    { heading: 'record', value: (hit) => hit.recordName, isName: true },
    { heading: 'start', value: (hit) => hit.start + 1 },
    { heading: 'end', value: (hit) => hit.end },
    { heading: 'strand', value: (hit) => hit.strand },
    { heading: 'errors', value: (hit) => hit.errors },
    { heading: 'cigar', value: (hit) => hit.cigar },
    { heading: 'matched', value: (hit) => hit.matched },
    { heading: 'file', value: (_, file) => file.name, isName: true },
  ];
  return pam ? [...columns, { heading: 'pam', value: (hit) => hit.pam! }] : columns;
}

const WRITERS: Record<HitFormat, (options: FormatOptions) => HitWriter | Promise<HitWriter>> = {
  tsv: (options) => tsvWriter(columnsFor(options)),
  csv: (options) => csvWriter(columnsFor(options)),
  jsonl: (options) => jsonLinesWriter(columnsFor(options)),
  bed: async (options) => (await import('./bed')).bedWriter(options),
  gff3: async (options) => (await import('./gff3')).gff3Writer(options),
  sam: async (options) => new (await import('./sam')).SamWriter(options),
  fasta: async (options) => (await import('./fasta')).fastaWriter(options),
  pretty: async (options) => (await import('./pretty')).prettyWriter(options),
};

export async function hitWriter(format: HitFormat, options: FormatOptions): Promise<HitWriter> {
  return WRITERS[format](options);
}
