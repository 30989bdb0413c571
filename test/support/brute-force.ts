/** The rules of docs/hits.md, written the slow and obvious way. It shares no code with the engine. */

const IUPAC = { A: 'A', C: 'C', G: 'G', T: 'T', R: 'AG', Y: 'CT', S: 'CG', W: 'AT', K: 'GT', M: 'AC' };
Object.assign(IUPAC, { B: 'CGT', D: 'AGT', H: 'ACT', V: 'ACG', N: 'ACGT' });
const PAIRS = { A: 'T', C: 'G', G: 'C', T: 'A', R: 'Y', Y: 'R', S: 'S', W: 'W', K: 'M', M: 'K' };
Object.assign(PAIRS, { B: 'V', V: 'B', D: 'H', H: 'D', N: 'N' });
const EITHER = { B: 'DN', Z: 'EQ', J: 'IL' };

export const reverse = (letters) => [...letters].reverse().join('');
export const otherStrand = (letters) => [...reverse(letters)].map((letter) => PAIRS[letter]).join('');

export const LETTERS_MATCH = {
  dna: (text, pattern) => [...IUPAC[text]].every((base) => IUPAC[pattern].includes(base)),
  protein: (text, pattern) => text === pattern || pattern === 'X' || (EITHER[pattern] ?? '').includes(text),
};

/** The last row of the edit distance table; `anywhere` lets the pattern start at any column for free. */
function lastRow(pattern, text, same, anywhere) {
  let row = Array.from({ length: text.length + 1 }, (_, column) => (anywhere ? 0 : column));
  for (const letter of pattern) {
    const next = [row[0] + 1];
    for (let column = 1; column <= text.length; column++) {
      const paired = row[column - 1] + (same(text[column - 1], letter) ? 0 : 1);
      next.push(Math.min(paired, row[column] + 1, next[column - 1] + 1));
    }
    row = next;
  }
  return row;
}

function mismatches(pattern, text, start, same) {
  if (start < 0 || start + pattern.length > text.length) return Infinity;
  return [...pattern].filter((letter, at) => !same(text[start + at], letter)).length;
}

/** The best alignment of the pattern to the start of the text: fewest errors, then closest to its length, then longest. */
function fromStart(pattern, text, same, metric) {
  if (metric === 'hamming') return { errors: mismatches(pattern, text, 0, same), length: pattern.length };
  const off = ({ length }) => Math.abs(length - pattern.length);
  return lastRow(pattern, text.slice(0, 2 * pattern.length), same, false)
    .map((errors, length) => ({ errors, length }))
    .sort((a, b) => a.errors - b.errors || off(a) - off(b) || b.length - a.length)[0];
}

function endingAt(pattern, text, end, same, metric) {
  const before = text.slice(Math.max(0, end - 2 * pattern.length), end);
  const { errors, length } = fromStart(reverse(pattern), reverse(before), same, metric);
  return { start: end - length, end, errors };
}

function reportedEnds(pattern, text, same, { k, metric, report }) {
  const ends = Array.from({ length: text.length }, (_, at) => at + 1);
  const gapless = (end) => mismatches(pattern, text, end - pattern.length, same);
  if (metric === 'hamming') return ends.filter((end) => gapless(end) <= k);
  const distance = [Infinity, ...lastRow(pattern, text, same, true).slice(1), Infinity];
  const within = ends.filter((end) => distance[end] <= k);
  if (report === 'ends') return within;
  return within
    .filter((first) => distance[first - 1] > distance[first])
    .flatMap((first) => {
      const valley = [first];
      while (distance[valley.at(-1) + 1] === distance[first]) valley.push(valley.at(-1) + 1);
      if (distance[valley.at(-1) + 1] < distance[first]) return [];
      const plain = valley.filter((end) => gapless(end) === distance[first]);
      return plain.length > 0 ? plain : valley.slice(-1);
    });
}

function besidePam(pattern, text, same, { k, metric }, pam, onRight) {
  const hits = [];
  for (let at = 0; at < text.length; at++) {
    if (mismatches(pam, text, at, same) > 0) continue;
    const start = at + pam.length;
    const after = fromStart(pattern, text.slice(start), same, metric);
    const hit = onRight
      ? endingAt(pattern, text, at, same, metric)
      : { start, end: start + after.length, errors: after.errors };
    if (hit.errors <= k) hits.push({ ...hit, pam: text.slice(at, start) });
  }
  return hits;
}

function onStrand(sequence, text, same, options, strand) {
  const turn = strand === '+' ? (letters) => letters : otherStrand;
  const pattern = turn(sequence);
  const hits = options.pam
    ? besidePam(pattern, text, same, options, turn(options.pam), (options.pamSide !== 5) === (strand === '+'))
    : reportedEnds(pattern, text, same, options).map((end) => endingAt(pattern, text, end, same, options.metric));
  return hits.map((hit) => ({
    ...hit,
    strand,
    matched: turn(text.slice(hit.start, hit.end)),
    ...(hit.pam && { pam: turn(hit.pam) }),
  }));
}

/** A circle is unrolled far enough on both sides of one turn, and the hits that start in that turn are kept. */
function onCircle(sequence, letters, same, options, strand) {
  const before = 2 + Math.ceil((3 * sequence.length + 10) / letters.length);
  const offset = before * letters.length;
  const text = letters.repeat(2 * before + 1);
  const inTurn = (found) => found.filter(({ start }) => start >= offset && start < offset + letters.length);
  let hits = inTurn(onStrand(sequence, text, same, options, strand));
  if (hits.length === 0) {
    const ends = inTurn(onStrand(sequence, text, same, { ...options, report: 'ends' }, strand));
    hits = ends.slice(-1);
  }
  return hits.map((hit) => ({ ...hit, start: hit.start - offset, end: hit.end - offset }));
}

/** Hits as { record, start, end, strand, errors, matched, pam? }, zero-based and half-open, in the engine's order. */
export function bruteForce(records, sequence, options, alphabet = 'dna') {
  const { strand = 'both' } = options;
  let strands = { both: ['+', '-'], forward: ['+'], reverse: ['-'] }[strand];
  if (alphabet === 'protein' || (strand === 'both' && !options.pam && otherStrand(sequence) === sequence))
    strands = ['+'];
  const search = options.circular ? onCircle : onStrand;
  return records.flatMap((letters, record) =>
    (letters ? strands : [])
      .flatMap((sign) => search(sequence, letters, LETTERS_MATCH[alphabet], options, sign))
      .map((hit) => ({ record, ...hit }))
      .sort((a, b) => a.start - b.start || a.end - b.end),
  );
}
