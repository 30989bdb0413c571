import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { Engine } from '../../server/engine/engine';
import { LETTERS_MATCH, otherStrand } from './brute-force';
import { Random } from './sequences';

/** `FUZZ=100 npm run test:unit` runs each property 100 times as long, from a new seed. */
const EFFORT = Number(process.env.FUZZ ?? 1);

/** Checks a property for many seeded generators. A failure prints the seed. */
export function forRandom(runs, property) {
  const check = fc.asyncProperty(
    fc.noBias(fc.noShrink(fc.integer())),
    async (seed) => void (await property(new Random(seed))),
  );
  return fc.assert(check, { numRuns: runs * EFFORT, ...(process.env.FUZZ ? {} : { seed: 1 }) });
}

/** A folder that lasts for each test of the enclosing suite, and engines that are closed after it. */
export function useSandbox() {
  let engines = [];
  const sandbox = {
    folder: '',
    get cacheFolder() {
      return join(sandbox.folder, 'cache');
    },
    write(name, content) {
      writeFileSync(join(sandbox.folder, name), content);
      return join(sandbox.folder, name);
    },
    engine(options = {}) {
      engines.push(new Engine({ threads: 1, cacheFolder: sandbox.cacheFolder, ...options }));
      return engines.at(-1);
    },
  };
  beforeEach(function () {
    this.currentTest.timeout(60_000 * EFFORT);
    sandbox.folder = mkdtempSync(join(tmpdir(), 'fasta-find-test-'));
  });
  afterEach(async () => {
    await Promise.all(engines.map((engine) => engine.close()));
    engines = [];
    rmSync(sandbox.folder, { recursive: true, force: true });
  });
  return sandbox;
}

export async function collect(batches) {
  const all = { hits: [], reports: [] };
  for await (const { hits, reports } of batches) {
    all.hits = all.hits.concat(hits);
    all.reports = all.reports.concat(reports);
  }
  return all;
}

/** The fields that brute force knows. */
export function essentials(hits) {
  return hits.map(({ record, start, end, strand, errors, matched, pam }) => ({
    record,
    start,
    end,
    strand,
    errors,
    matched,
    ...(pam && { pam }),
  }));
}

/** Replays a hit's CIGAR over its letters, and checks that no gap could move left. */
export function assertAlignment(hit, alphabet = 'dna') {
  const turn = hit.strand === '+' ? (letters) => letters : otherStrand;
  const [pattern, text] = [turn(hit.patternSequence), turn(hit.matched)];
  const operations = hit.cigar.replace(/(\d+)(\D)/g, (_, count, operation) => operation.repeat(count));
  const costOf = (steps) => {
    let [row, column, cost] = [0, 0, 0];
    for (const step of steps) {
      if (step === 'I') row++;
      else if (step === 'D') column++;
      const same = 'ID'.includes(step) ? false : LETTERS_MATCH[alphabet](text[column++], pattern[row++]);
      if (steps === operations) assert.equal(same, step === '=', hit.cigar);
      cost += same ? 0 : 1;
    }
    assert.deepEqual([row, column], [pattern.length, text.length], hit.cigar);
    return cost;
  };
  assert.equal(costOf(operations), hit.errors, hit.cigar);
  for (const { index } of operations.matchAll(/[=X][ID]/g)) {
    const moved = operations.slice(0, index) + operations[index + 1] + operations[index] + operations.slice(index + 2);
    assert.ok(costOf(moved) > hit.errors, `a gap in ${hit.cigar} could move left`);
  }
}
