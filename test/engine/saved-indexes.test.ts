import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { collect, forRandom, useSandbox } from '../support/engine';
import { Random, toFasta } from '../support/sequences';

const random = new Random(1);
const sequence = random.letters(24);
const genome = () => `A title\n${toFasta([`${random.letters(3000)}NNRY${sequence}`, random.letters(500)])}`;

describe('saved indexes', () => {
  const sandbox = useSandbox();

  async function save(path, options = {}) {
    const engine = sandbox.engine(options);
    return engine.index(engine.openFile(path), { save: true });
  }

  async function reopen(path, options = {}) {
    const notices = [];
    const engine = sandbox.engine({ onNotice: (notice) => notices.push(notice) });
    const dataset = engine.openFile(path, options);
    await dataset.ready;
    const loaded = dataset.indexState.source === 'saved';
    const { hits } = await collect(engine.search(dataset, [{ sequence }], { k: 2, method: 'schemes' }));
    return { loaded, notices, hits, warnings: dataset.warnings, letters: dataset.letters(0, 0, Infinity) };
  }

  it('give what reading and building would', async () => {
    const path = sandbox.write('x.fa', genome());
    const fresh = await reopen(path);
    await save(path, { blockLetters: 1024 });
    assert.deepEqual([fresh.loaded, fresh.hits.length, fresh.warnings.length], [false, 1, 1]);
    assert.deepEqual(await reopen(path), { ...fresh, loaded: true });
    assert.deepEqual(readdirSync(sandbox.folder).sort(), ['cache', 'x.fa']);
  });

  it('are shared by a file, its copies and its text in an editor, but not across alphabets', async () => {
    const letters = random.letters(200_000) + sequence;
    const path = sandbox.write('one.fa', letters);
    const engine = sandbox.engine();
    await engine.index(engine.openText(letters, 'one.fa'), { save: true });
    const copy = await reopen(sandbox.write('two.fa', letters));
    assert.deepEqual([copy.loaded, copy.hits[0].recordName], [true, 'two']);
    assert.equal((await reopen(path, { alphabet: 'protein' })).loaded, false);
  });

  it('are never used for a changed file, even of the same size and times', async () => {
    const content = genome();
    const path = sandbox.write('x.fa', content);
    utimesSync(path, 1000, 1000);
    await save(path);
    sandbox.write('x.fa', content.replace('NNRY', 'NNRR'));
    utimesSync(path, 1000, 1000);
    const { loaded, letters } = await reopen(path);
    assert.deepEqual([loaded, letters.includes('NNRR')], [false, true]);
  });

  it('hold what was read, if the file changes during the build', async () => {
    const content = genome();
    const path = sandbox.write('x.fa', content);
    const engine = sandbox.engine();
    const dataset = engine.openFile(path);
    await dataset.ready;
    sandbox.write('x.fa', genome());
    await engine.index(dataset, { save: true });
    assert.equal((await reopen(path)).loaded, false);
    assert.equal((await reopen(sandbox.write('x.fa', content))).loaded, true);
  });

  it('are discarded if damaged in any way', async () => {
    const path = sandbox.write('x.fa', genome());
    const { saved } = await save(path);
    const whole = readFileSync(saved.path);
    const { hits } = await reopen(path);
    await forRandom(40, async (dice) => {
      const at = dice.between(0, dice.pick([40, 400, whole.length - 1]));
      const damaged =
        dice.next() < 0.3
          ? whole.subarray(0, at)
          : Buffer.from(whole).fill(whole[at] ^ (1 << dice.between(0, 7)), at, at + 1);
      writeFileSync(saved.path, damaged);
      const result = await reopen(path);
      assert.deepEqual([result.loaded, result.hits], [false, hits]);
      assert.match(result.notices.join(), /^A saved index was discarded/);
    });
    await save(path);
    assert.equal((await reopen(path)).loaded, true);
  });

  it('make way, the least recently used first, and spare other files', async () => {
    const paths = ['a', 'b', 'c'].map((name) => sandbox.write(name, genome()));
    const [first, second] = [(await save(paths[0])).saved, (await save(paths[1])).saved];
    const abandoned = `${first.path}.1-2-3-4.unfinished`;
    for (const stray of [abandoned, join(sandbox.cacheFolder, 'notes.txt')]) writeFileSync(stray, 'x');
    [abandoned, first.path, second.path].forEach((old, age) => utimesSync(old, 1000 + age, 1000 + age));
    await reopen(paths[0]);
    const third = (await save(paths[2], { cacheLimit: 2.5 * first.bytes })).saved;
    assert.deepEqual(
      readdirSync(sandbox.cacheFolder).sort(),
      [basename(first.path), basename(third.path), 'notes.txt'].sort(),
    );
    const bytes = statSync(first.path).size + statSync(third.path).size;
    assert.deepEqual(await sandbox.engine().clearSavedIndexes(), { files: 2, bytes });
    assert.deepEqual(readdirSync(sandbox.cacheFolder), ['notes.txt']);
  });

  it('are not needed for a search, if they cannot be saved', async () => {
    const path = sandbox.write('x.fa', genome());
    mkdirSync(sandbox.cacheFolder);
    for (const options of [{ cacheFolder: join(path, 'cache') }, { cacheLimit: 100 }]) {
      const engine = sandbox.engine(options);
      const dataset = engine.openFile(path);
      assert.match(
        (await engine.index(dataset, { save: true })).saveFault,
        /was not saved: .*(not a folder|size limit)/,
      );
      assert.equal((await engine.best(dataset, [{ sequence }], { method: 'seeds' }, 9)).reports[0].method, 'seeds');
    }
  });
});
