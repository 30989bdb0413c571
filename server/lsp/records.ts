/** Random access to records and their letters. A file answers as soon as the part that is asked for has been read. */
import { setImmediate as breathe } from 'node:timers/promises';
import { UsageError } from '../errors';
import { withCommas } from '../formats/numbers';
import type { RecordInfo, Region } from '../protocol';
import type { Channel } from './channel';
import type { Source } from './source';
import type { Sources } from './sources';

const MAX_LETTERS = 50_000_000;
const DEFAULT_RECORD_LIMIT = 200;
const RECORDS_BETWEEN_BREATHS = 20_000;

export function serveRecords(channel: Channel, sources: Sources): void {
  channel.onRequest('fastaFind/letters', ({ uri, record, start, end, wholeRecord }, request) =>
    sources.use(uri, request, async (source, signal) => {
      const { dataset, revision } = source;
      await readUpTo(source, signal, record, wholeRecord ? Infinity : end);
      const info = source.recordInfo(record);
      if (Math.min(end, info.length) - start > MAX_LETTERS) {
        throw new UsageError(`At most ${withCommas(MAX_LETTERS)} letters can be taken at once. Select fewer.`);
      }
      return { uri, revision, record: info, alphabet: dataset.alphabet, letters: dataset.letters(record, start, end) };
    }),
  );

  channel.onRequest('fastaFind/records', ({ uri, filter = '', limit = DEFAULT_RECORD_LIMIT }, request) =>
    sources.use(uri, request, async (source, signal) => {
      const words = filter.toLowerCase().split(/\s+/);
      const records: RecordInfo[] = [];
      for await (const batch of recordBatches(source, signal)) {
        for (const info of batch) {
          const header = `${info.name} ${info.description}`.toLowerCase();
          if (!words.every((word) => header.includes(word))) continue;
          if (info.name === filter) records.unshift(info);
          else if (records.length <= limit) records.push(info);
        }
        if (!filter && records.length > limit) break;
      }
      return { records: records.slice(0, limit), more: records.length > limit };
    }),
  );

  channel.onRequest('fastaFind/location', ({ uri, text, record = 0 }, request) =>
    sources.use(uri, request, (source, signal) => locate(source, signal, text.trim(), record)),
  );
}

async function readUpTo(source: Source, signal: AbortSignal, record: number, end: number): Promise<void> {
  const { dataset } = source;
  const last = (): number => dataset.recordCount - 1;
  await source.read(signal, () => record < last() || (record === last() && dataset.record(record).length >= end));
  if (last() < 0) throw new UsageError('The file has no records.');
  if (record > last()) throw new UsageError(`The file has only ${withCommas(dataset.recordCount)} records.`);
}

/** The records read so far, with pauses in which the server answers other requests. */
async function* recordBatches(source: Source, signal: AbortSignal): AsyncGenerator<RecordInfo[]> {
  await source.read(signal, () => source.dataset.recordCount > 0);
  for (let first = 0; first < source.dataset.recordCount;) {
    const length = Math.min(RECORDS_BETWEEN_BREATHS, source.dataset.recordCount - first);
    yield Array.from({ length }, (_, at) => source.recordInfo(first + at));
    first += length;
    await breathe();
    signal.throwIfAborted();
  }
}

/** Assemblies name one chromosome X, chrX or ChrX. */
const loosely = (name: string): string => name.toLowerCase().replace(/^chr(?=.)/, '');

/** `name` itself, or else a name that `alike` makes the same. */
async function recordNamed(
  source: Source,
  signal: AbortSignal,
  name: string,
  alike = loosely,
): Promise<number | undefined> {
  let similar: number | undefined;
  for await (const batch of recordBatches(source, signal)) {
    const exact = batch.find((info) => info.name === name);
    if (exact) return exact.record;
    similar ??= batch.find((info) => alike(info.name) === alike(name))?.record;
  }
  return similar;
}

const LOCATION = /^(?:(.*):)?\s*(\d[\d,]*)(?:\s*(?:-|–|\.\.)\s*(\d[\d,]*))?$/;

async function locate(source: Source, signal: AbortSignal, text: string, current: number): Promise<Region> {
  const { complete } = source.dataset;
  // Names such as "7" or "chr1:100-200" look like locations; the name wins, as it does in samtools.
  // But 7 is a position if the record is chr7.
  const whole = await recordNamed(source, signal, text, (name) => name.toLowerCase());
  if (whole !== undefined) return { record: whole, start: 0, end: 0 };

  const [, name, first, last = first] = LOCATION.exec(text) ?? [text, text];
  const record = name === undefined ? current : await recordNamed(source, signal, name);
  if (record === undefined) {
    if (complete) throw new UsageError(`No record is named "${name}". Type a name, name:start-end or start-end.`);
    await source.read(signal);
    return locate(source, signal, text, current);
  }
  if (first === undefined) return { record, start: 0, end: 0 };

  const [low, high] = [first, last].map((digits) => Number(digits.replaceAll(',', ''))).sort((a, b) => a - b);
  await readUpTo(source, signal, record, high);
  const info = source.recordInfo(record);
  if (low < 1 || low > info.length) {
    throw new UsageError(
      `Position ${withCommas(low)} is outside ${info.name}, which runs from 1 to ${withCommas(info.length)}.`,
    );
  }
  return { record, start: low - 1, end: Math.min(high, info.length) };
}
