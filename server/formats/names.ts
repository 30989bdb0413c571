/** The formats' names. Plain data, so that the editor can list them too. */

export const HIT_FORMATS = ['tsv', 'csv', 'bed', 'gff3', 'sam', 'jsonl', 'fasta', 'pretty'] as const;
export const PRODUCT_FORMATS = ['tsv', 'csv', 'bed', 'jsonl', 'fasta', 'pretty'] as const;
export const MEM_FORMATS = ['tsv', 'mummer', 'paf'] as const;

export type HitFormat = (typeof HIT_FORMATS)[number];
export type ProductFormat = (typeof PRODUCT_FORMATS)[number];
export type MemFormat = (typeof MEM_FORMATS)[number];
type Format = HitFormat | MemFormat;

/** The usual one first. */
export const FORMAT_EXTENSIONS: Record<Format, string[]> = {
  tsv: ['tsv'],
  csv: ['csv'],
  bed: ['bed'],
  gff3: ['gff3', 'gff'],
  sam: ['sam'],
  jsonl: ['jsonl', 'ndjson'],
  fasta: ['fa', 'fasta', 'fna', 'faa'],
  pretty: [],
  mummer: ['mums'],
  paf: ['paf'],
};

/** The format that a file's name suggests. */
export function formatOfPath(path: string): Format | undefined {
  const extension = /\.(\w+?)(\.gz)?$/.exec(path.toLowerCase())?.[1] ?? '';
  return [...HIT_FORMATS, ...MEM_FORMATS].find((format) => FORMAT_EXTENSIONS[format].includes(extension));
}
