import assert from 'node:assert/strict';
import { HitSpool } from '../../server/engine/hit-spool';
import { PatternTracker } from '../../server/engine/pattern-tracker';
import { SearchRun } from '../../server/engine/search-run';
import { searchStream } from '../../server/engine/search-stream';
import { OPENING_BYTES } from '../../server/fasta/opening';
import { Pool } from '../../server/pool/pool';
import { METHODS } from '../../server/search/query';
import { STEP_LETTERS } from '../../server/search/windows';
import { bruteForce, otherStrand } from '../support/brute-force';
import { assertAlignment, collect, essentials, forRandom, useSandbox } from '../support/engine';
import { Random, toFasta } from '../support/sequences';

const newRun = (pool = new Pool({ threads: 1, keepThreadFree: false, onNotice: assert.fail })) =>
  new SearchRun(pool, []);

function stream(records, patterns, options, pieceLetters, pool = undefined) {
  // The opening of a file is read in one piece, so a comment fills it, and the letters trickle in after.
  async function* chunks() {
    yield Buffer.from(`;${' '.repeat(OPENING_BYTES)}\n`);
    const bytes = Buffer.from(toFasta(records));
    for (let at = 0; at < bytes.length; at += pieceLetters) yield bytes.subarray(at, at + pieceLetters);
  }
  const source = { path: 'x.fa', chunks: chunks(), alphabet: 'dna', pieceLetters };
  return collect(searchStream(newRun(pool), source, patterns, options, {}));
}

describe('where a text is cut', () => {
  const sandbox = useSandbox();

  it('never changes the hits of a stream', () =>
    forRandom(150, async (random) => {
      const sequences = [1, 2].map(() =>
        random.letters(random.between(5, 14), random.pick(['ACGT', 'AAAAC', 'AT', 'ACGTN'])),
      );
      const pam = random.next() < 0.2 ? { pam: 'NR', pamSide: random.pick([3, 5]) } : {};
      const options = { k: random.between(0, 4), method: random.pick(['scan', 'landau-vishkin']), ...pam };
      const records = [1, 2, 3, 4].map(() => random.recordAround(random.pick(sequences), options.k));
      const { hits, reports } = await stream(
        records,
        sequences.map((sequence) => ({ sequence })),
        options,
        random.pick([1, 2, 7, 64]),
      );
      const expected = sequences.map((sequence) => bruteForce(records, sequence, options));
      assert.deepEqual(essentials(hits), expected.flat());
      assert.deepEqual(
        reports.map(({ funnel }) => funnel.hits),
        expected.map(({ length }) => length),
      );
    }));

  it('nor the hits of a stream that fills its pages again while threads still search', async () => {
    const random = new Random(2);
    const [sequences, block] = [[30, 300].map((length) => random.letters(length)), random.letters(99_991)];
    const starts = Array.from({ length: 60 }, (_, nth) => (nth + 1) * 2 ** 17 - nth);
    const letters = starts.reduce((text, start, nth) => text.padEnd(start, block) + sequences[nth % 2], '');
    const pool = new Pool({ threads: 2, keepThreadFree: true, onNotice: assert.fail });
    const patterns = sequences.map((sequence) => ({ sequence }));
    const options = { k: 5, method: 'landau-vishkin' };
    const { hits } = await stream([letters], patterns, options, 300_000, pool).finally(() => pool.close());
    assert.deepEqual(
      hits.map(({ start }) => start),
      [0, 1].flatMap((pattern) => starts.filter((_, nth) => nth % 2 === pattern)),
    );
  });

  it('nor which way a plateau along a whole record is judged', async () => {
    const engine = sandbox.engine({ threads: 2 });
    const run = 'A'.repeat(3 * STEP_LETTERS);
    const options = { k: 1, strand: 'forward' };
    const search = (letters) =>
      collect(engine.search(engine.openText(toFasta([letters]), 'x'), [{ sequence: 'AAAAAAAC' }], options));
    const { hits } = await search(`${run}G`);
    assert.equal(hits.length, run.length - 6);
    assert.ok(hits.every(({ start, cigar }, at) => start === at && cigar === '7=1X'));
    assert.deepEqual(
      (await search(`${run}C`)).hits.map(({ start, errors }) => [start, errors]),
      [[run.length - 7, 0]],
    );
  });

  it('nor the hits of circles that are searched in slices', () =>
    forRandom(150, async (random) => {
      const sequence = random.letters(random.between(4, 12), random.pick(['ACGT', 'AAAAC', 'AC']));
      const pam = random.next() < 0.2 ? { pam: 'NR', pamSide: random.pick([3, 5]) } : {};
      const options = { k: random.between(0, 3), circular: true, ...pam };
      const records = [1, 2, 3].map(() => random.recordAround(sequence, options.k, { pieces: 3 }));
      const dataset = sandbox.engine().openText(toFasta(records), 'x', { alphabet: 'dna' });
      await dataset.ready;
      const trackers = [new PatternTracker({ index: 0, name: 'p', sequence, k: options.k })];
      const jobs = [];
      for (let from = 0, to; from < dataset.length; from = to) {
        to = Math.min(dataset.length, from + random.between(1, 9));
        jobs.push({ source: dataset.source(), trackers, from, to, longestReading: Infinity });
      }
      const { hits } = await collect(newRun().run(jobs, options));
      assert.deepEqual(
        essentials(hits),
        bruteForce(records, sequence, options),
        JSON.stringify({ records, sequence, options }),
      );
    }));

  it('nor hits so many that they fill one result after another', async () => {
    const engine = sandbox.engine({ threads: 2 });
    const dataset = engine.openText(toFasta(['AT'.repeat(150_000), 'TA'.repeat(20_000)]), 'x');
    for (const method of ['scan', 'schemes']) {
      const { hits } = await collect(engine.search(dataset, [{ sequence: 'ATA' }], { k: 0, circular: true, method }));
      assert.equal(hits.length, 340_000);
      assert.ok(hits.every(({ record, start }, at) => start + 300_000 * record === at));
    }
  });

  it('nor the hits planted across the steps, blocks and pages of a long text', async () => {
    const random = new Random(1);
    const sequence = random.letters(40);
    const starts = Array.from({ length: 40 }, (_, nth) => (nth + 1) * STEP_LETTERS - nth - 1);
    let letters = '';
    for (const [nth, start] of starts.entries())
      letters += random.letters(start - letters.length) + (nth % 2 ? otherStrand(sequence) : sequence);
    const path = sandbox.write('x.fa', toFasta([letters]));
    const engine = sandbox.engine({ threads: 2, keepThreadFree: true, blockLetters: 8 * STEP_LETTERS });
    const results = [(await stream([letters], [{ sequence }], { k: 4 }, STEP_LETTERS)).hits];
    const dataset = engine.openFile(path);
    for (const method of METHODS)
      results.push((await collect(engine.search(dataset, [{ sequence }], { k: 4, method }))).hits);
    assert.deepEqual(
      results[0].map(({ start }) => start),
      starts,
    );
    for (const hits of results) assert.deepEqual(hits, results[0]);
  });

  it('nor the hit of a pattern of 10,000 letters with 600 errors', async () => {
    const random = new Random(2);
    const copy = random.letters(10_000);
    const sequence = copy.slice(0, 50) + random.mutate(copy.slice(50, -50), 600) + copy.slice(-50);
    const engine = sandbox.engine();
    const dataset = engine.openText(
      toFasta([random.letters(STEP_LETTERS - 5000) + otherStrand(copy) + random.letters(999)]),
      'x',
    );
    for (const method of ['scan', 'landau-vishkin', 'schemes', 'seeds']) {
      const { hits } = await collect(engine.search(dataset, [{ sequence }], { k: 600, method }));
      const best = hits.reduce((one, other) => (other.errors < one.errors ? other : one));
      assert.deepEqual([best.start, best.strand, best.matched], [STEP_LETTERS - 5000, '-', copy]);
      if (method === 'scan') assertAlignment(best);
    }
  });
});

describe('the best hits', () => {
  const sandbox = useSandbox();

  it('are those with fewest errors, and the first among equals', async () => {
    const engine = sandbox.engine({ threads: 2 });
    const dataset = engine.openText(toFasta([new Random(3).letters(6 * STEP_LETTERS)]), 'x');
    const patterns = [{ sequence: 'GATTA' }, { sequence: 'CCATG' }];
    const { hits } = await collect(engine.search(dataset, patterns, { k: 2 }));
    for (const limit of [1, 5000, hits.length + 1]) {
      const kept = new Set(hits.toSorted((one, other) => one.errors - other.errors).slice(0, limit));
      const best = await engine.best(dataset, patterns, { k: 2 }, limit);
      assert.equal(best.total, hits.length);
      assert.equal(JSON.stringify(best.hits), JSON.stringify(hits.filter((hit) => kept.has(hit))));
    }
  });
});

describe('the spool', () => {
  it('returns hits by pattern, from memory and from its file', async () => {
    const spool = new HitSpool(5);
    const hits = Array.from({ length: 31 }, (_, start) => ({ pattern: start % 3, start, recordName: 'é' }));
    for (let at = 0; at < hits.length; at += 4) await spool.add(hits.slice(at, at + 4));
    for (const pattern of [0, 1, 2, 3]) {
      const returned = [];
      for await (const some of spool.hitsOf(pattern)) returned.push(...some);
      assert.deepEqual(
        returned,
        hits.filter((hit) => hit.pattern === pattern),
      );
    }
    await spool.close();
  });
});
