import { headerOf } from '../../server/fasta/headers';
import { Reader } from '../../server/fasta/reader';
import { recordEnd, recordStart } from '../../server/sequence/packed-text';
import { spellText } from '../../server/sequence/spell';

/** Reads bytes that arrive in chunks of the given sizes. Warnings are `kind:line`, with lines from 1. */
export async function readBytes(content, nextSize = () => Infinity, options = {}) {
  const bytes = Buffer.from(content);
  async function* chunks() {
    for (let at = 0, size; at < bytes.length; at += size) yield bytes.subarray(at, at + (size = nextSize()));
  }
  const reader = new Reader({ fileName: 'sample.fa', keep: 'whole', ...options });
  for await (const contents of reader.read(chunks())) void contents;
  const { text, headers, warnings } = reader.contents();
  const records = Array.from(text.recordStarts, (_, record) => [
    headerOf(headers, record, 'sample').name,
    spellText(text, recordStart(text, record), recordEnd(text, record)),
  ]);
  return { records, alphabet: text.alphabet, warnings: warnings.map(({ kind, line }) => `${kind}:${line + 1}`) };
}
