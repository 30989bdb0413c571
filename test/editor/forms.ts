/** Every way in which a file may be saved or a pattern typed. Each file that can be read holds PATTERN once. */
import { gzipSync } from 'node:zlib';
import { PATTERN } from '../support/fixtures';

const LINES = ['TTATAGATTACAG', 'GCTCAAGTCCGAT', 'ATTA'];
const LETTERS = LINES.join('');
const BODY = LINES.join('\n');
const PLAIN = `>seq\n${BODY}\n`;
const ACCENTED = `>seq größe\n${BODY}\n`;

/** Where PATTERN starts in its record. */
export const HIT_START = 5;

interface Form {
  content: string | Buffer;
  /** The record that has the hit. Default: seq. */
  record?: string;
  /** The lines that get a warning. */
  warnings?: number[];
}

export const TEXT_FORMS: Record<string, Form> = {
  lf: { content: PLAIN },
  crlf: { content: PLAIN.replaceAll('\n', '\r\n') },
  cr: { content: PLAIN.replaceAll('\n', '\r') },
  'no-final-newline': { content: PLAIN.trimEnd() },
  ragged: { content: `\n>seq\n\n${LETTERS.slice(0, 7)}\n\n${LETTERS.slice(7, 9)}\n${LETTERS.slice(9)}\n\n` },
  'one-line': { content: `>seq\n${LETTERS.toLowerCase()}\n` },
  utf8: { content: `>größe😀 細菌\n${BODY}\n`, record: 'größe😀' },
  bom: { content: `\ufeff${ACCENTED.replaceAll('\n', '\r\n')}` },
  utf16le: { content: Buffer.from(`\ufeff${ACCENTED}`, 'utf16le') },
  utf16be: { content: Buffer.from(`\ufeff${ACCENTED}`, 'utf16le').swap16() },
  latin1: { content: Buffer.from(ACCENTED, 'latin1') },
  fastq: { content: `@seq\n${LETTERS}\n+\n${'G'.repeat(LETTERS.length)}\n` },
  'odd-header': { content: `> seq\tA>G variant\n${BODY}\n` },
  comments: { content: `; about GATTACA\n>seq\n${LINES[0]}\n# größe\n${LINES[1]}\n;\n${LINES[2]}\n` },
  'empty-record': { content: `${PLAIN}>empty\n>last\nAT\n` },
  numbered: { content: `>seq\n    1 ttatagatta caggc\n   16 tcaagtccga tatta\n` },
  headerless: { content: `${BODY}\n`, record: 'headerless' },
  gaps: { content: `>seq\nTT--ATAGAT..TACAG\nGCTC-AAGTCCGAT\nATTA\n`, warnings: [1] },
  preamble: { content: `Sequences from Monday:\n${PLAIN}`, warnings: [0] },
  glued: { content: `>seq\n${BODY}>größe\nAT\n`, warnings: [3] },
  'duplicate-name': { content: `${PLAIN}>seq\nAT\n`, warnings: [4] },
  'empty-name': { content: `>\n${BODY}\n`, record: 'record_1', warnings: [0] },
};

/** A bgzip block is a gzip member with an extra field that gives its size. */
function bgzip(text: string) {
  const member = gzipSync(text);
  const extra = Buffer.from([6, 0, 66, 67, 2, 0, member.length + 7, 0]);
  return Buffer.concat([member.subarray(0, 10).fill(4, 3, 4), extra, member.subarray(10)]);
}

export const COMPRESSED_FORMS: Record<string, Form> = {
  gzip: { content: gzipSync(PLAIN) },
  'gzip-members': { content: Buffer.concat([gzipSync(PLAIN.slice(0, 15)), gzipSync(PLAIN.slice(15))]) },
  bgzip: { content: Buffer.concat([PLAIN.slice(0, 15), PLAIN.slice(15), ''].map(bgzip)) },
};

const binary = (magic: string) => Buffer.from(magic + '\0\x01\x02\0'.repeat(20), 'latin1');

/** Each with what its error must say. */
export const REFUSED_TEXT: Record<string, [string, RegExp]> = {
  genbank: ['LOCUS       pUC19    2686 bp    DNA     circular\nORIGIN\n        1 gattaca\n//\n', /GenBank/],
  embl: ['ID   X56734; SV 1; linear; mRNA; STD; PLN; 1859 BP.\nXX\nSQ   Sequence\n', /EMBL/],
  html: ['<!DOCTYPE html>\n<html><body>Not found</body></html>\n', /HTML|web page/],
  rtf: ['{\\rtf1\\ansi >seq\\par GATTACA}\n', /RTF/],
};

export const REFUSED_BINARY: Record<string, [Buffer, RegExp]> = {
  'truncated-gzip': [gzipSync(PLAIN).subarray(0, 25), /gzip/],
  'corrupt-gzip': [gzipSync(PLAIN).fill(255, 12, 24), /gzip/],
  xz: [binary('\xfd7zXZ\0'), /xz/],
  zstd: [binary('\x28\xb5\x2f\xfd'), /zstd/i],
  zip: [binary('PK\x03\x04'), /zip/i],
  '2bit': [binary('\x43\x27\x41\x1a'), /2bit/],
  bam: [gzipSync(binary('BAM\x01')), /BAM/],
  binary: [binary('\x7fELF'), /binary/],
};

export const TYPED_PATTERNS = [
  'GAT TAC AGG CTC AAG TCC GA',
  `${PATTERN.slice(0, 9)}\r\n${PATTERN.slice(9)}`,
  PATTERN.toLowerCase(),
  `5'-${PATTERN}-3'`,
  `5′-${PATTERN}-3′`,
  `5’-${PATTERN}-3’`,
  `/56-FAM/${PATTERN}/3BHQ_1/`,
  `G*A*${PATTERN.slice(2)}`,
  `>probe 7\n${PATTERN}`,
  PATTERN.replace('C', 'I'),
  PATTERN.replaceAll('T', 'U'),
];
