/** What each message must hold. Any editor may be the client, so nothing is taken on trust. */
import * as v from 'valibot';
import type { ClientNotifications, ParamsOf, Requests } from '../protocol';
import { METHODS, METRICS, REPORT_MODES, STRAND_CHOICES } from '../search/query';

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const uri = v.string();
const region = { record: count, start: count, end: count };

const options = v.optional(
  v.strictObject({
    k: v.optional(count),
    metric: v.optional(v.picklist(METRICS)),
    strand: v.optional(v.picklist(STRAND_CHOICES)),
    report: v.optional(v.picklist(REPORT_MODES)),
    method: v.optional(v.picklist(['auto', ...METHODS])),
    circular: v.optional(v.boolean()),
    pam: v.optional(v.string()),
    pamSide: v.optional(v.picklist([3, 5])),
  }),
);

export const REQUEST_PARAMS: { [Method in keyof Requests]: v.GenericSchema<ParamsOf<Method>> } = {
  'fastaFind/search': v.object({
    uri,
    patterns: v.array(v.object({ name: v.optional(v.string()), sequence: v.string() })),
    options,
    limit: v.optional(v.pipe(count, v.minValue(1))),
    workDoneToken: v.optional(v.union([v.string(), v.number()])),
  }),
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
