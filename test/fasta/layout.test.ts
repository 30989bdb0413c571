import assert from 'node:assert/strict';
import { forRandom, useSandbox } from '../support/engine';
import { Random, toFasta } from '../support/sequences';

function untidyDocument(random) {
  const wrapped = () => Array.from({ length: random.between(1, 4) }, () => random.letters(12));
  const makers = [
    wrapped,
    wrapped,
    () => [`${random.between(1, 999)} ${wrapped().join(' ').toLowerCase()}`],
    () => [random.letters(random.between(0, 30), 'ACGT-. \u00a0')],
    () => [`>${random.letters(3)} café 😀`],
    () => ['; a note', ''],
  ];
  return ['>first', ...Array.from({ length: 12 }, () => random.pick(makers)()).flat()];
}

describe('residues in a document', () => {
  const sandbox = useSandbox();

  it('map to lines and columns, and back', async () => {
    const engine = sandbox.engine();
    await forRandom(100, async (random) => {
      const lines = untidyDocument(random);
      const dataset = engine.openText(lines.join(random.pick(['\n', '\r\n', '\r'])), 'x.fa');
      await dataset.ready;
      const places = [];
      lines.forEach((text, line) => {
        if (text.startsWith('>')) places.push([]);
        for (let column = 0; column <= text.length; column++) {
          const onResidue = !/^[>;]/.test(text) && /[a-z]/i.test(text[column] ?? '');
          assert.deepEqual(dataset.residueAt(line, column), {
            record: places.length - 1,
            offset: places.at(-1).length,
            onResidue,
          });
          if (onResidue) places.at(-1).push([line, column]);
        }
      });
      places.forEach((expected, record) => {
        const start = random.between(0, expected.length);
        const spans = dataset.spans(record, start, start + 40);
        const actual = spans.flatMap(({ line, column, length }) =>
          Array.from({ length }, (_, at) => [line, column + at]),
        );
        assert.deepEqual(actual, expected.slice(start, start + 40));
      });
      dataset.close();
    });
  });

  it('take constant room for a record wrapped at one width, or on one line', async () => {
    const letters = new Random(1).letters(600_030);
    for (const width of [60, 1e6]) {
      const dataset = sandbox.engine().openText(toFasta([letters], width), 'x.fa');
      await dataset.ready;
      assert.ok(dataset.origin.layout.bytes <= 40);
      assert.deepEqual(dataset.spans(0, 600_029, 600_030), [
        { line: 1 + Math.floor(600_029 / width), column: 600_029 % width, length: 1 },
      ]);
    }
  });
});
