/** What the extension and its webviews say to each other. Whatever comes from a webview is checked by its schema. */
import * as v from 'valibot';
import {
  count,
  type FileStatus,
  type PcrProduct,
  positive,
  type RecordInfo,
  type Region,
  type SearchHit,
} from '../../server/protocol';
import type { Mem } from '../../server/search/mems/mem';
import { type PamSide, type PatternReport, type Strand, STRAND_CHOICES } from '../../server/search/query';
import type { Alphabet } from '../../server/sequence/alphabet';
import type { Bin, Card, Mark } from './finding';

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
  mode: v.picklist(['sequence', 'list', 'pcr']),
  pattern: v.string(),
  list: v.string(),
  forward: v.string(),
  reverse: v.string(),
  /** The URI of a list, which takes the place of the typed text; or empty. */
  listFile: v.string(),
  pairsFile: v.string(),
  /** The column of a table that holds the sequences, or the two that hold a pair. */
  column: v.string(),
  /** Without it, the default for the pattern's length. */
  k: v.optional(count),
  strand: v.picklist(STRAND_CHOICES),
  mismatchesOnly: v.boolean(),
  circular: v.boolean(),
  pam: v.string(),
  pamSide: v.picklist([3, 5]),
  maxLength: v.optional(positive),
  exact3Prime: v.optional(count),
  singlePrimer: v.boolean(),
  scope: v.picklist(SCOPES),
  include: v.string(),
  exclude: v.string(),
});
export type FormValues = v.InferOutput<typeof FormValues>;

export const FromForm = v.variant('type', [
  ready,
  /** `submitted` is false while the user is still typing. */
  message('search', { values: FormValues, submitted: v.boolean(), goesToHit: v.optional(v.boolean()) }),
  message('chooseFolder', {}),
  message('chooseList', {}),
]);
export type FromForm = v.InferOutput<typeof FromForm>;

export interface FormNote {
  text: string;
  isError?: boolean;
  isWarning?: boolean;
  defaultK?: number;
  alphabet?: Alphabet;
}

export type ToForm =
  | { type: 'fill'; values: FormValues }
  | { type: 'context'; file?: string; alphabet?: Alphabet; folder?: string; history: string[] }
  | { type: 'note'; note: FormNote }
  | { type: 'focus' };

export const FromDetails = v.variant('type', [
  ready,
  message('select', { id: v.string() }),
  message('action', { action: v.picklist(['previous', 'next', 'reveal', 'copy', 'open']) }),
]);
export type FromDetails = v.InferOutput<typeof FromDetails>;

export const MAP_BINS = 240;

/** In the pattern's orientation. */
export interface Flanks {
  before: string;
  after: string;
}

export interface HitDetails {
  id: string;
  file: string;
  record: RecordInfo;
  alphabet: Alphabet;
  hit: SearchHit;
  report: PatternReport;
  patternName?: string;
  pamSide: PamSide;
  flanks: Flanks;
  map: Record<Strand, Bin[]>;
  /** From request to answer, for the whole file. */
  milliseconds: number;
}

export interface ProductDetails {
  file: string;
  record: RecordInfo;
  product: PcrProduct;
  pairName?: string;
  gcFraction: number;
  flanks: Record<'forward' | 'reverse', Flanks>;
}

export type ToDetails =
  { type: 'hit'; details: HitDetails } | { type: 'product'; details: ProductDetails } | { type: 'empty'; text: string };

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
  /** Whether marks anywhere in the file have names, which need room between the rows. */
  hasLabels: boolean;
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

export const FromPlot = v.variant('type', [
  ready,
  /** `match` is its place among the matches of the plot with this `serial`. */
  message('reveal', { serial: count, match: count }),
  /** A PNG comes as Base64. */
  message('save', { format: v.picklist(['svg', 'png']), content: v.string() }),
]);
export type FromPlot = v.InferOutput<typeof FromPlot>;

export interface PlotSide {
  file: string;
  names: string[];
  lengths: number[];
}

export interface PlotData {
  serial: number;
  /** The same for as long as the comparison is. */
  key: string;
  reference: PlotSide;
  query: PlotSide;
  /** Packed, longest first. */
  matches: Uint32Array;
  total: number;
  minLength: number;
}

export type ToPlot =
  { type: 'plot'; plot: PlotData } | { type: 'select'; mem: Mem; zoom: boolean } | { type: 'empty'; text: string };
