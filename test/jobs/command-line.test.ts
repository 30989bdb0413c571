import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { ampliconsCommandLine, searchCommandLine } from '../../server/jobs/command-line';
import { forRandom } from '../support/engine';

describe('the equivalent command line', () => {
  it('leaves out defaults', () => {
    const options = { k: 0, metric: 'edit', strand: 'both', method: 'auto', circular: false, pam: '', pamSide: 5 };
    const call = { patterns: ['>name\nGAA\nTTC'], files: ['-a.fa', '-'], options };
    assert.equal(searchCommandLine(call, 'posix'), "fasta-find search -p 'GAA TTC' -k 0 ./-a.fa -");
  });

  it('spells out the options of PCR', () => {
    const options = { maxLength: 900, singlePrimer: true, exact3Prime: 3, circular: true };
    assert.equal(
      ampliconsCommandLine({ pair: { forward: 'ACGT', reverse: 'TTGG' }, files: ['a.fa'], options }, 'posix'),
      'fasta-find amplicons -F ACGT -R TTGG --circular --max-length 900 --single-primer --exact-3prime 3 a.fa',
    );
  });

  it('reaches a POSIX shell word for word', () =>
    forRandom(10, (random) => {
      const files = Array.from({ length: 20 }, () =>
        random.letters(random.between(1, 8), `a '"$\`\\*?~#;&|<>(){}!=\né`),
      );
      const line = searchCommandLine({ files, options: {} }, 'posix').replace('fasta-find', "printf '%s\\0'");
      assert.deepEqual(execFileSync('sh', ['-c', line], { encoding: 'utf8' }).split('\0'), ['search', ...files, '']);
    }));

  it('quotes for PowerShell, which has more quotation marks', () => {
    const call = { patterns: ["5'-ACGT-3’"], files: ['C:\\my $data\\a.fa', '1kb', 'a,b'], options: { k: 2 } };
    assert.equal(
      searchCommandLine(call, 'powershell'),
      "fasta-find search -p '5''-ACGT-3’’' -k 2 'C:\\my $data\\a.fa' '1kb' 'a,b'",
    );
  });
});
