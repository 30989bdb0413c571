/** What the extension and its webviews say to each other. Whatever comes from a webview is checked by its schema. */
import * as v from 'valibot';
import type { FileStatus, RecordInfo, Region, SearchHit } from '../../server/protocol';
import { type PatternReport, type Strand, STRAND_CHOICES } from '../../server/search/query';
import type { Alphabet } from '../../server/sequence/alphabet';
import type { Bin, Card, Mark } from './finding';

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const region = v.object({ record: count, start: count, end: count });
const message = <Type extends string, Entries extends v.ObjectEntries>(
  type: Type,
  entries: Entries,
): v.ObjectSchema<Entries & { type: v.LiteralSchema<Type, undefined> }, undefined> =>
  v.object({ ...entries, type: v.literal(type) });

/** Sent each time a page has loaded. Pages are thrown away while hidden. */
const ready = message('ready', {});

export const SCOPES = ['file', 'openFiles', 'folder', 'workspace'] as const;

export const FormValues = v.object({
  pattern: v.string(),
  /** Without it, the default for the pattern's length. */
  k: v.optional(count),
  strand: v.picklist(STRAND_CHOICES),
  mismatchesOnly: v.boolean(),
  scope: v.picklist(SCOPES),
  include: v.string(),
  exclude: v.string(),
});
export type FormValues = v.InferOutput<typeof FormValues>;

export const FromForm = v.variant('type', [
  ready,
  /** `submitted` is false while the user is still typing. */
  message('search', { values: FormValues, submitted: v.boolean() }),
  message('chooseFolder', {}),
]);
export type FromForm = v.InferOutput<typeof FromForm>;

export interface FormNote {
  text: string;
  isError?: boolean;
  defaultK?: number;
  alphabet?: Alphabet;
}

export type ToForm =
  | { type: 'fill'; values: FormValues }
  | { type: 'context'; file?: string; folder?: string; history: string[] }
  | { type: 'note'; note: FormNote }
  | { type: 'focus' };

export const FromDetails = v.variant('type', [
  ready,
  message('select', { id: v.string() }),
  message('action', { action: v.picklist(['previous', 'next', 'reveal', 'copy']) }),
]);
export type FromDetails = v.InferOutput<typeof FromDetails>;

export const MAP_BINS = 240;

export interface HitDetails {
  id: string;
  file: string;
  record: RecordInfo;
  alphabet: Alphabet;
  hit: SearchHit;
  report: PatternReport;
  /** In the pattern's orientation. */
  flanks: { before: string; after: string };
  map: Record<Strand, Bin[]>;
  /** From request to answer, for the whole file. */
  milliseconds: number;
}

export type ToDetails = { type: 'hit'; details: HitDetails } | { type: 'empty'; text: string };

export const MAX_VIEWER_WINDOW = 200_000;

export const FromViewer = v.variant('type', [
  ready,
  message('window', {
    region: v.pipe(
      region,
      v.check(({ start, end }) => end - start <= MAX_VIEWER_WINDOW),
    ),
  }),
  message('select', { region }),
  message('hover', { record: count, offset: count }),
  message('goTo', { text: v.string() }),
  message('details', { id: v.string() }),
  message('action', { action: v.picklist(['pickRecord', 'copy', 'copyReverseComplement', 'find']) }),
]);
export type FromViewer = v.InferOutput<typeof FromViewer>;

export interface ViewerWindow {
  region: Region;
  record: RecordInfo;
  letters: string;
  marks: Mark[];
}

export const TRACK_BINS = 400;

export type ToViewer =
  | { type: 'status'; status: FileStatus }
  | { type: 'window'; window: ViewerWindow }
  /** The hits have changed, so the window must be asked for again. */
  | { type: 'refresh' }
  | { type: 'density'; record: number; bins: Bin[] }
  | { type: 'reveal'; region: Region; record: RecordInfo }
  | { type: 'cards'; record: number; offset: number; cards: Card[] }
  | { type: 'notice'; text: string; isError?: boolean };
