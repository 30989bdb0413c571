/** The options of each job are checked by these, in a request and in a command's argument alike. */
import * as v from 'valibot';
import { METHODS, METRICS, REPORT_MODES, STRAND_CHOICES } from './search/query';

export const count = v.pipe(v.number(), v.integer(), v.minValue(0));
export const positive = v.pipe(count, v.minValue(1));

const COMMON_OPTIONS = {
  k: v.optional(count),
  metric: v.optional(v.picklist(METRICS)),
  method: v.optional(v.picklist(['auto', ...METHODS])),
  circular: v.optional(v.boolean()),
};

export const SEARCH_OPTIONS = {
  ...COMMON_OPTIONS,
  strand: v.optional(v.picklist(STRAND_CHOICES)),
  report: v.optional(v.picklist(REPORT_MODES)),
  pam: v.optional(v.string()),
  pamSide: v.optional(v.picklist([3, 5])),
};

export const PRODUCT_OPTIONS = {
  ...COMMON_OPTIONS,
  maxLength: v.optional(positive),
  singlePrimer: v.optional(v.boolean()),
  exact3Prime: v.optional(count),
};

export const MATCH_OPTIONS = { minLength: v.optional(positive), unique: v.optional(v.boolean()) };

const column = v.optional(v.string());
export const COLUMNS = v.strictObject({
  nameColumn: column,
  sequenceColumn: column,
  forwardColumn: column,
  reverseColumn: column,
});
