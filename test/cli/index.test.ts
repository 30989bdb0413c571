import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Random, toFasta } from '../support/sequences';
import { columns, useCommandLine } from './run';

const GENOME = new Random(7).letters(200_000);
const SEARCH = `search -p ${GENOME.slice(150_000, 150_024)} -k 2 --method schemes genome.fa`;

describe('fasta-find index', () => {
  const cli = useCommandLine();
  beforeEach(() => cli.write('genome.fa', toFasta([GENOME])));
  const cached = () => (existsSync(cli.cacheFolder) ? readdirSync(cli.cacheFolder) : []);

  async function assertSearchWorks(options) {
    assert.deepEqual(columns(await cli.output(SEARCH, options), 'start', 'errors'), ['150001 0']);
  }

  it('says what it saved, knows it again, and clears it', async () => {
    const report = await cli.output('index genome.fa');
    assert.match(report, /^genome.fa: 200,000 bases in 1 record; index saved as .* \(\d+ kB\)\n$/);
    assert.ok(report.includes(cli.path(`cache/${cached()[0]}`)));
    assert.match(await cli.output('index genome.fa'), /already saved/);
    cli.write('cache/notes.txt', 'mine');
    assert.match(await cli.output('clear-indexes'), /^Removed 1 saved index /);
    assert.deepEqual(cached(), ['notes.txt']);
  });

  it('lets two commands build the same index at once', async () => {
    await Promise.all([cli.output('index genome.fa'), cli.output('index genome.fa')]);
    assert.equal(cached().length, 1);
    assert.match(await cli.output('index genome.fa'), /already saved/);
    await assertSearchWorks();
  });

  it('gets over a command that was killed while writing', async () => {
    const env = { NODE_OPTIONS: `--import ${pathToFileURL('test/support/die-while-writing.mjs')}` };
    assert.equal((await cli.run('index genome.fa', { env })).signal, 'SIGKILL');
    assert.match(cached().join(), /^[^,]*\.unfinished$/);
    await assertSearchWorks();
    assert.match(await cli.output('index genome.fa'), /index saved/);
  });

  it('fails if the cache folder takes no more, and leaves nothing in it', async () => {
    const { status, stderr } = await cli.shell('ulimit -f 50; "$NODE" "$CLI" index genome.fa');
    assert.match(stderr, /^fasta-find: error: .*not saved.*FASTA_FIND_CACHE.*\n$/);
    assert.deepEqual([status, cached()], [1, []]);
  });

  it('fails if the cache folder cannot be written, though searches work', async () => {
    // Permissions would not stop root.
    const options = { env: { FASTA_FIND_CACHE: cli.path('genome.fa/cache') } };
    const { status, stderr } = await cli.run('index genome.fa', options);
    assert.match(stderr, /not saved.*FASTA_FIND_CACHE/);
    assert.equal(status, 1);
    await assertSearchWorks(options);
  });

  it('names the limit that is too low', async () => {
    for (const [flag, message] of [
      ['--cache-limit 1k', /size limit.*--cache-limit/],
      ['--memory 1M', /memory budget.*--memory/],
    ]) {
      const { status, stderr } = await cli.run(`index ${flag} genome.fa`);
      assert.match(stderr, message);
      assert.equal(status, 1);
    }
  });
});
