import { FileError } from '../errors';

const EXPORT = 'Export the sequence as FASTA from the program that made it.';
const AS_TEXT = 'Save the sequence as plain text.';
const fromReads = 'Convert it with "samtools fasta".';
const unpack = (command: string): string => `Unpack it with "${command}"; gzip is the one compression read directly.`;

/** How a file begins when read as Latin-1, what it is, and what to do. */
type Signature = [RegExp | string, string, string];

const BINARY: Signature[] = [
  ['\xfd7zXZ\0', 'an xz archive', unpack('xz -d')],
  ['\x28\xb5\x2f\xfd', 'a zstd archive', unpack('zstd -d')],
  [/^BZh\d1AY&SY/, 'a bzip2 archive', unpack('bunzip2')],
  ['7z\xbc\xaf', 'a 7-Zip archive', unpack('7z x')],
  ['PK\x03\x04', 'a zip archive (or a Word or Excel file)', 'Unzip it, or save its content as plain text.'],
  [/^[^]{257}ustar[\0 ]/, 'a tar archive', 'Unpack it with "tar -xf", and search the files in it.'],
  ['\x43\x27\x41\x1a', 'a 2bit file', 'Convert it with "twoBitToFa".'],
  ['\x1a\x41\x27\x43', 'a 2bit file', 'Convert it with "twoBitToFa".'],
  ['BAM\x01', 'a BAM file', fromReads],
  [/^CRAM[^ -~\r\n\t]/, 'a CRAM file', fromReads],
  ['%PDF-', 'a PDF document', AS_TEXT],
  ['\xd0\xcf\x11\xe0', 'a Word or Excel file', AS_TEXT],
  ['\t\0\0\0\x0eSnapGene', 'a SnapGene file', EXPORT],
  ['ABIF\0', 'an AB1 trace', EXPORT],
  ['\xff\xfe\0\0', 'UTF-32 text', 'Save it as UTF-8.'],
];

const TEXT: Signature[] = [
  [
    /^LOCUS\s+\S|^\S+\s+Genetic Sequence Data Bank/,
    'a GenBank file',
    'Download it as FASTA, or convert it with "seqret".',
  ],
  [/^ID {3}\S/, 'an EMBL or UniProt flat file', 'Download it as FASTA, or convert it with "seqret".'],
  [
    /^<(!doctype\s+html|html|head|body|!--)/i,
    'an HTML page',
    'The download probably failed: fetch the raw FASTA file again.',
  ],
  [/^<\?xml/, 'an XML or HTML document', 'Download the sequence as FASTA.'],
  ['{\\rtf', 'an RTF document', `${AS_TEXT} In TextEdit, choose Format > Make Plain Text.`],
  [/^@(HD|SQ|RG|PG)\t[A-Z]{2}:/, 'a SAM file', fromReads],
  ['##fileformat=VCF', 'a VCF file', 'Search the reference FASTA that it belongs to.'],
  [/^(CLUSTAL|# STOCKHOLM|#NEXUS)/, 'an alignment', 'Convert it to FASTA with "seqret".'],
  ['version https://git-lfs', 'a Git LFS pointer', 'Fetch the real file with "git lfs pull".'],
];

function refuse(signatures: Signature[], start: string, fileName: string): void {
  const found = signatures.find(([mark]) => (typeof mark === 'string' ? start.startsWith(mark) : mark.test(start)));
  if (found) throw new FileError(`${fileName} is ${found[1]}, not FASTA. ${found[2]}`);
}

/** @throws FileError if the first bytes, as Latin-1, are those of a known binary format. */
export function refuseBinaryFormats(start: string, fileName: string): void {
  refuse(BINARY, start, fileName);
}

/** @throws FileError if the first characters are those of another text format. */
export function refuseTextFormats(start: string, fileName: string): void {
  refuse(TEXT, start.trimStart(), fileName);
}

export function binaryData(fileName: string, line: number): FileError {
  return new FileError(
    `${fileName} holds binary data on line ${line + 1}, so it is not FASTA, or it is damaged. ` +
      'Check that it is the right file, or download it again.',
  );
}
