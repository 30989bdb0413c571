import assert from 'node:assert/strict';
import { appendFileSync } from 'node:fs';
import { FileError } from '../../server/errors';
import { collect, useSandbox } from '../support/engine';
import { Random, toFasta } from '../support/sequences';

const random = new Random(1);
const sequence = random.letters(30);
let text;
const genome = () => (text ??= toFasta([random.letters(2_000_000) + sequence]));
const startsOf = ({ hits }) => hits.map(({ start }) => start);

/** Calls back with each worker thread that the process starts, until the returned function is called. */
function watchWorkers(listener) {
  process.on('worker', listener);
  return () => process.off('worker', listener);
}

describe('the memory budget', () => {
  const sandbox = useSandbox();

  it('evicts the least recently used index, and its file is scanned', async () => {
    const engine = sandbox.engine({ memoryBudget: 1_080_000 });
    const datasets = [1, 2, 3].map(() => engine.openText(toFasta([random.letters(100_000) + sequence]), 'x'));
    await engine.index(datasets[0]);
    await engine.index(datasets[1]);
    await engine.best(datasets[0], [{ sequence }], {}, 1);
    await engine.index(datasets[2]);
    assert.deepEqual(
      datasets.map(({ indexState }) => indexState.kind),
      ['ready', 'none', 'ready'],
    );
    assert.deepEqual(startsOf(await engine.best(datasets[1], [{ sequence }], {}, 9)), [100_000]);
    engine.configure({ memoryBudget: 100_000 });
    assert.deepEqual(
      datasets.map(({ indexState }) => indexState.kind),
      ['none', 'none', 'none'],
    );
  });

  it('leaves a file unindexed if the index would not fit, and streams it if the text would not', async () => {
    const path = sandbox.write('x.fa', genome());
    for (const memoryBudget of [2e6, 1e5]) {
      const engine = sandbox.engine({ memoryBudget });
      const dataset = engine.openFile(path);
      const result = await collect(engine.search(dataset, [{ sequence }], { method: 'schemes' }));
      assert.deepEqual([startsOf(result), result.reports[0].method], [[2_000_000], 'scan']);
      if (memoryBudget === 1e5) await assert.rejects(dataset.ready, /does not fit in the memory budget/);
      else assert.match(dataset.indexState.reason, /memory budget/);
    }
  });
});

describe('background work', () => {
  const sandbox = useSandbox();

  it('shows progress, lets searches through, and can be cancelled and started again', async () => {
    const engine = sandbox.engine({ threads: 2, keepThreadFree: true });
    const dataset = engine.openText(genome(), 'x');
    const controller = new AbortController();
    const building = new Promise((resolve) =>
      dataset.onChange(() => dataset.indexState.kind === 'building' && resolve()),
    );
    const indexing = engine.index(dataset, { signal: controller.signal });
    await building;
    const search = engine.best(dataset, [{ sequence }], {}, 9);
    controller.abort();
    await assert.rejects(indexing, { name: 'AbortError' });
    assert.deepEqual([startsOf(await search), dataset.indexState.kind], [[2_000_000], 'none']);
    await engine.index(dataset);
    assert.deepEqual(dataset.indexState, { kind: 'ready', source: 'built' });
  });

  it('stops for a cancelled search or a closed file, and the next search is right', async () => {
    const engine = sandbox.engine({ threads: 2, keepThreadFree: true });
    const [dataset, other] = [engine.openText(genome(), 'x'), engine.openText(genome(), 'y')];
    const controller = new AbortController();
    const endless = Array.from({ length: 50 }, () => ({ sequence: random.letters(5000) }));
    const search = (target, control) => collect(engine.search(target, endless, { k: 1500, method: 'scan' }, control));
    await assert.rejects(search(dataset, { signal: controller.signal, onProgress: () => controller.abort() }), {
      name: 'AbortError',
    });
    await assert.rejects(search(other, { onProgress: () => other.close() }), { name: 'AbortError' });
    assert.deepEqual(startsOf(await engine.best(dataset, [{ sequence }], {}, 9)), [2_000_000]);
  });

  it('survives a worker killed during a search, and says so once', async () => {
    const [workers, notices] = [[], []];
    const stop = watchWorkers((worker) => workers.push(worker));
    const engine = sandbox.engine({ threads: 2, keepThreadFree: true, onNotice: (notice) => notices.push(notice) });
    const dataset = engine.openText(genome(), 'x');
    const patterns = Array.from({ length: 40 }, () => ({ sequence }));
    const onProgress = () => (stop(), workers.splice(0).forEach((worker) => worker.terminate()));
    const result = await collect(engine.search(dataset, patterns, { method: 'landau-vishkin' }, { onProgress }));
    assert.deepEqual(
      startsOf(result),
      patterns.map(() => 2_000_000),
    );
    assert.equal(notices.length, 1);
  });

  it('survives a worker killed during a build, and says so once', async () => {
    const notices = [];
    const engine = sandbox.engine({ threads: 2, onNotice: (notice) => notices.push(notice) });
    const dataset = engine.openText(genome(), 'x');
    // A worker's first message says that it is ready, and its task is then on the way.
    const stop = watchWorkers(
      (worker) => (stop(), worker.once('message', () => setImmediate(() => worker.terminate()))),
    );
    await engine.index(dataset);
    const result = await engine.best(dataset, [{ sequence }], { method: 'schemes' }, 9);
    assert.deepEqual([startsOf(result), result.reports[0].method, notices.length], [[2_000_000], 'schemes', 1]);
  });

  it('gives up on workers that are killed as they start, and starts afresh for the next search', async () => {
    const stop = watchWorkers((worker) => worker.terminate());
    const engine = sandbox.engine({ threads: 1, keepThreadFree: true });
    const search = () => engine.best(engine.openText(genome(), 'x'), [{ sequence }], {}, 9);
    await assert.rejects(search(), /stopped twice/).finally(stop);
    assert.deepEqual(startsOf(await search()), [2_000_000]);
  });

  it('refuses a file that changes while it is read', async () => {
    const path = sandbox.write('x.fa', genome().repeat(3));
    const dataset = sandbox.engine().openFile(path);
    const stop = dataset.onChange(() => (stop(), appendFileSync(path, 'ACGT')));
    await assert.rejects(dataset.ready, (error) => error instanceof FileError && /changed while/.test(error.message));
  });
});
