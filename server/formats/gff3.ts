/** GFF3, by the Sequence Ontology's specification. */
import { runsAlongPattern } from './alignment-rows';
import { percentEncode, rememberLast } from './escape';
import { eachRow, type FormatOptions, type HitWriter, type NamedHit, type SearchedFile } from './format';

const SOURCE = 'fasta-find';

const escapeValue = (text: string): string => percentEncode(text, /[%;=&,]/gu);

/** The Gap attribute knows no difference between a match and a mismatch. */
function gapOf(hit: NamedHit): string {
  const steps: { code: string; length: number }[] = [];
  for (const { operation, length } of runsAlongPattern(hit)) {
    const code = 'ID'.includes(operation) ? operation : 'M';
    if (steps.at(-1)?.code === code) steps.at(-1)!.length += length;
    else steps.push({ code, length });
  }
  return steps.map(({ code, length }) => code + length).join(' ');
}

export function gff3Writer({ circular }: FormatOptions): HitWriter {
  const seqidOf = rememberLast((name) => percentEncode(name, /[^a-zA-Z0-9.:^*$@!+_?|-]/gu));
  const nameOf = rememberLast(escapeValue);
  const fileOf = rememberLast(escapeValue);
  const circles = new Set<string>();

  /** A feature may end past its record only if the record is declared a circle. */
  function declareCircle(seqid: string, { record }: NamedHit, { sequences }: SearchedFile): string {
    if (circles.has(seqid)) return '';
    circles.add(seqid);
    return `${seqid}\t${SOURCE}\tregion\t1\t${sequences!.record(record).length}\t.\t.\t.\tID=${seqid};Is_circular=true\n`;
  }

  return {
    header: '##gff-version 3\n',
    needsSequences: circular,
    rows: eachRow((hit, file) => {
      const seqid = seqidOf(hit.recordName);
      const name = nameOf(hit.patternName);
      return (
        (circular ? declareCircle(seqid, hit, file) : '') +
        `${seqid}\t${SOURCE}\tmatch\t${hit.start + 1}\t${hit.end}\t${hit.errors}\t${hit.strand}\t.\t` +
        `Name=${name};Target=${name.replaceAll(' ', '%20')} 1 ${hit.patternSequence.length}` +
        (/[ID]/.test(hit.cigar) ? `;Gap=${gapOf(hit)}` : '') +
        `;errors=${hit.errors};matched=${hit.matched}${hit.pam ? `;pam=${hit.pam}` : ''};file=${fileOf(file.name)}\n`
      );
    }),
  };
}
