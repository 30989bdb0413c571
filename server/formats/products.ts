/** The writer of each format of PCR products. */
import { bedLines } from './bed';
import type { Region } from './circle';
import { plainText } from './escape';
import { fastaEntry } from './fasta';
import { eachRow, type FormatOptions, type NamedHit, type Writer } from './format';
import type { ProductFormat } from './names';
import { counted } from './numbers';
import { drawAlignment, paletteFor } from './pretty';
import { type Column, csvWriter, jsonLinesWriter, tsvWriter } from './table';

/** An error within this many bases of a primer's 3' end is likely to stop the polymerase. */
export const NEAR_3_PRIME = 5;

export interface PrimerSite extends NamedHit {
  primer: 'forward' | 'reverse';
  /** Whether the primer's last `NEAR_3_PRIME` letters differ from the text. */
  errorNear3Prime: boolean;
}

/** It includes both primers. Its strand is that of `forward`. */
export interface Product extends Region {
  /** The pair's number in its list, from 0. */
  pair: number;
  pairName: string;
  recordName: string;
  /** In a product of one primer with itself, `forward` is the site on the plus strand. */
  forward: PrimerSite;
  reverse: PrimerSite;
  /** The text's letters from the `forward` site on. Its dataset must still be open. */
  sequence(): string;
}

const primersOf = ({ forward, reverse }: Product): string => `${forward.primer[0]}/${reverse.primer[0]}`.toUpperCase();

const COLUMNS: Column<Product>[] = [
  { heading: 'pair', value: (product) => product.pairName, isName: true },
  { heading: 'record', value: (product) => product.recordName, isName: true },
  { heading: 'start', value: (product) => product.start + 1 },
  { heading: 'end', value: (product) => product.end },
  { heading: 'strand', value: (product) => product.strand },
  { heading: 'length', value: (product) => product.end - product.start },
  { heading: 'forward_errors', value: (product) => product.forward.errors },
  { heading: 'reverse_errors', value: (product) => product.reverse.errors },
  { heading: 'file', value: (_, file) => file.name, isName: true },
  { heading: 'primers', value: primersOf },
  { heading: 'forward_3prime_error', value: (product) => product.forward.errorNear3Prime },
  { heading: 'reverse_3prime_error', value: (product) => product.reverse.errorNear3Prime },
];

function prettyWriter({ colour }: FormatOptions): Writer<Product> {
  const palette = paletteFor(colour);
  const drawSite = (site: PrimerSite): string =>
    `  ${site.primer} primer: ${counted(site.errors, 'error')}` +
    `${site.errorNear3Prime ? `, ${palette.error("differs near its 3' end")}` : ''}\n` +
    drawAlignment(site, 'primer', palette);
  return {
    header: '',
    rows: eachRow(({ recordName, start, end, strand, pairName, forward, reverse }, file) => {
      const place = palette.strong(`${plainText(recordName)}:${start + 1}-${end} (${strand})`);
      return `${place}  ${end - start} bp  ${plainText(`${pairName}  ${file.name}`)}\n${drawSite(forward)}${drawSite(reverse)}`;
    }),
  };
}

const WRITERS: Record<ProductFormat, (options: FormatOptions) => Writer<Product> | Promise<Writer<Product>>> = {
  tsv: () => tsvWriter(COLUMNS),
  csv: () => csvWriter(COLUMNS),
  jsonl: () => jsonLinesWriter(COLUMNS),
  pretty: prettyWriter,
  bed: () => ({
    header: '',
    rows: eachRow((product, file) =>
      bedLines(product, { name: product.pairName, errors: product.forward.errors + product.reverse.errors }, file),
    ),
  }),
  fasta: () => ({
    header: '',
    rows: eachRow((product, file) => {
      const { pairName, start, end } = product;
      const facts = { pair: pairName, length: end - start, primers: primersOf(product), file: file.name };
      return fastaEntry(product, facts, product.sequence());
    }),
  }),
};

export async function productWriter(format: ProductFormat, options: FormatOptions): Promise<Writer<Product>> {
  return WRITERS[format](options);
}
