import { otherStrand } from './brute-force';

/** A seeded generator (mulberry32), with helpers for making sequences. */
export class Random {
  constructor(private state) {}

  next() {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  /** Both ends included. */
  between(low, high) {
    return low + Math.floor(this.next() * (high - low + 1));
  }

  pick(choices) {
    return choices[this.between(0, choices.length - 1)];
  }

  letters(length, alphabet = 'ACGT') {
    return Array.from({ length }, () => this.pick(alphabet)).join('');
  }

  mutate(sequence, edits, alphabet = 'ACGT') {
    for (let edit = 0; edit < edits; edit++) {
      const at = this.between(0, sequence.length - 1);
      const [removed, added] = this.pick([
        [1, 1],
        [1, 1],
        [1, 0],
        [0, 1],
      ]);
      sequence = sequence.slice(0, at) + this.letters(added, alphabet) + sequence.slice(at + removed);
    }
    return sequence;
  }

  /** Noise, repeats, and copies of the pattern with up to k + 1 edits, some of them at the very ends. */
  recordAround(pattern, k, { letters = 'ACGT', rare = 'NNRYKB', bothStrands = true, pieces = 6 } = {}) {
    const plain = [...pattern].map((letter) => (letters.includes(letter) ? letter : this.pick(letters))).join('');
    const copy = () => this.mutate(plain, this.between(0, k + 1), letters + this.pick(rare));
    const makers = [
      copy,
      copy,
      () => (bothStrands ? otherStrand(copy()) : copy()),
      () => plain.slice(0, this.between(0, plain.length)),
      () => this.letters(this.between(0, 90), letters),
      () => this.letters(this.between(0, 20), letters + rare),
      () => this.letters(this.between(1, 3), this.pick([plain, letters + rare])).repeat(this.between(1, 30)),
    ];
    return Array.from({ length: this.between(0, pieces) }, () => this.pick(makers)()).join('');
  }
}

export function toFasta(records, width = 60) {
  const wrap = (letters) => letters.replace(new RegExp(`.{1,${width}}`, 'g'), '$&\n');
  return records.map((letters, record) => `>r${record}\n${wrap(letters)}`).join('');
}
