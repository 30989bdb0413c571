/** What each message must hold. Any editor may be the client, so nothing is taken on trust. */
import * as v from 'valibot';
import { HIT_FORMATS, MEM_FORMATS, PRODUCT_FORMATS } from '../formats/names';
import {
  type ClientNotifications,
  COLUMNS,
  count,
  MATCH_OPTIONS,
  MAX_MATCHES,
  type ParamsOf,
  positive,
  PRODUCT_OPTIONS,
  type Requests,
  SEARCH_OPTIONS,
} from '../protocol';

const uri = v.string();
const region = { record: count, start: count, end: count };

const workDoneToken = v.optional(v.union([v.string(), v.number()]));
const name = v.optional(v.string());
const patterns = v.array(v.object({ name, sequence: v.string() }));
const pairs = v.array(v.object({ name, forward: v.string(), reverse: v.string() }));
const options = v.optional(v.strictObject(SEARCH_OPTIONS));
const productOptions = v.optional(v.strictObject(PRODUCT_OPTIONS));
const comparison = { uri, queryUri: uri, options: v.optional(v.strictObject(MATCH_OPTIONS)) };
const list = v.object({ uri: v.optional(uri), text: v.optional(v.string()), columns: v.optional(COLUMNS) });

const exportJob = v.variant('kind', [
  v.object({
    kind: v.literal('hits'),
    uris: v.array(uri),
    patterns,
    options,
    format: v.picklist(HIT_FORMATS),
    flank: v.optional(count),
  }),
  v.object({
    kind: v.literal('products'),
    uris: v.array(uri),
    pairs,
    options: productOptions,
    format: v.picklist(PRODUCT_FORMATS),
  }),
  v.object({ kind: v.literal('matches'), ...comparison, format: v.picklist(MEM_FORMATS) }),
]);

export const REQUEST_PARAMS: { [Method in keyof Requests]: v.GenericSchema<ParamsOf<Method>> } = {
  'fastaFind/search': v.object({ uri, patterns, options, limit: v.optional(positive), workDoneToken }),
  'fastaFind/readPatterns': list,
  'fastaFind/readPairs': list,
  'fastaFind/products': v.object({ uri, pairs, options: productOptions, limit: v.optional(positive), workDoneToken }),
  'fastaFind/matches': v.object({
    ...comparison,
    limit: v.optional(v.pipe(positive, v.maxValue(MAX_MATCHES))),
    workDoneToken,
  }),
  'fastaFind/export': v.object({ job: exportJob, output: uri, protectedUris: v.optional(v.array(uri)), workDoneToken }),
  'fastaFind/previewPattern': v.object({ uri, pattern: v.string(), options, maxK: v.optional(count) }),
  'fastaFind/letters': v.object({ uri, ...region, wholeRecord: v.optional(v.boolean()) }),
  'fastaFind/records': v.object({ uri, filter: v.optional(v.string()), limit: v.optional(count) }),
  'fastaFind/location': v.object({ uri, text: v.string(), record: v.optional(count) }),
  'fastaFind/residues': v.object({ uri, positions: v.array(v.object({ line: count, character: count })) }),
  'fastaFind/ranges': v.object({ uri, regions: v.array(v.object(region)) }),
  'fastaFind/buildIndex': v.object({ uri }),
  'fastaFind/cancelIndex': v.object({ uri }),
  'fastaFind/clearSavedIndexes': v.object({}),
};

export const NOTIFICATION_PARAMS: {
  [Method in keyof ClientNotifications]: v.GenericSchema<ClientNotifications[Method]>;
} = {
  'fastaFind/holdFiles': v.object({ uris: v.array(uri) }),
  'fastaFind/watchFiles': v.object({ files: v.array(v.object({ uri, revision: v.string() })) }),
};
