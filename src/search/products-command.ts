/** "Find PCR products". docs/editor-api.md gives its argument and result. */
import * as v from 'valibot';
import type * as vscode from 'vscode';
import { UsageError } from '../../server/errors';
import { type PcrProduct, PRODUCT_OPTIONS } from '../../server/protocol';
import { checked, fromMenu, registerCommands } from '../commands';
import { ProductFinding } from '../results/product-finding';
import type { Server } from '../server/server';
import type { SearchForm } from './form';
import { ListArgument, listIn, ScopeArgument, type Starter } from './starter';

const Pair = v.strictObject({ name: v.optional(v.string()), forward: v.string(), reverse: v.string() });

const ProductsArgument = v.strictObject({
  forward: v.optional(v.string()),
  reverse: v.optional(v.string()),
  pairs: v.optional(v.pipe(v.array(Pair), v.nonEmpty())),
  ...ListArgument.entries,
  ...PRODUCT_OPTIONS,
  ...ScopeArgument.entries,
});

export interface FindProductsResult {
  products: (PcrProduct & { uri: string; id: string })[];
  /** Counts the products beyond `fastaFind.maxHits` too. */
  total: number;
  files: { uri: string; total: number; error?: string }[];
}

export function registerProductsCommand(server: Server, starter: Starter, form: SearchForm): vscode.Disposable {
  async function findProducts(argument: unknown): Promise<FindProductsResult | undefined> {
    const given = checked(ProductsArgument, fromMenu(argument));
    const { forward, reverse } = given;
    const ways = [forward ?? reverse, given.pairs, given.list, given.listUri].filter((one) => one !== undefined);
    if (!ways.length) return void (await form.open({ mode: 'pcr' }));
    if (ways.length > 1 || (forward === undefined) !== (reverse === undefined)) {
      throw new UsageError('Give both "forward" and "reverse", or else one of "pairs", "list" and "listUri".');
    }
    const list = await listIn(given);
    const pairs = list
      ? (await server.request('fastaFind/readPairs', list)).pairs
      : (given.pairs ?? [{ forward: forward!, reverse: reverse! }]);
    const options = v.parse(v.object(PRODUCT_OPTIONS), given);
    const results = await starter.run(
      { kind: 'products', pairs, list, options, scope: starter.scopeIn(given) },
      given.reveal,
    );
    if (!results) return undefined;
    return {
      products: results.files
        .flatMap(({ findings }) => findings)
        .flatMap((found) =>
          found instanceof ProductFinding ? [{ ...found.product, uri: found.uri, id: found.id }] : [],
        ),
      total: results.total,
      files: results.files.map(({ summary: { uri, total, error } }) => ({ uri, total, error })),
    };
  }

  return registerCommands({ findProducts });
}
