/** The formats' names. Plain data, so that the editor can list them too. */

export const HIT_FORMATS = ['tsv', 'csv', 'bed', 'gff3', 'sam', 'jsonl', 'fasta', 'pretty'] as const;
export const PRODUCT_FORMATS = ['tsv', 'csv', 'bed', 'jsonl', 'fasta', 'pretty'] as const;

export type HitFormat = (typeof HIT_FORMATS)[number];
export type ProductFormat = (typeof PRODUCT_FORMATS)[number];

/** The usual one first. */
export const FORMAT_EXTENSIONS: Record<HitFormat, string[]> = {
  tsv: ['tsv'],
  csv: ['csv'],
  bed: ['bed'],
  gff3: ['gff3', 'gff'],
  sam: ['sam'],
  jsonl: ['jsonl', 'ndjson'],
  fasta: ['fa', 'fasta', 'fna', 'faa'],
  pretty: [],
};

/** The format that a file's name suggests. */
export function formatOfPath(path: string): HitFormat | undefined {
  const extension = /\.(\w+?)(\.gz)?$/.exec(path.toLowerCase())?.[1] ?? '';
  return HIT_FORMATS.find((format) => FORMAT_EXTENSIONS[format].includes(extension));
}
