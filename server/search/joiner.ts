/**
 * Joins one pattern's results from consecutive ranges of a text: judges the plateaus that ./sites.ts left open at the
 * cuts, and merges the strands in order of record, start and end. On each strand, starts ascend as ends do.
 */
import type { Match } from './aligner';
import type { Hit } from './query';
import type { OpenPlateau, StrandSites } from './sites';

/** A place on a record. */
export interface Place {
  record: number;
  start: number;
}

/** Hits alike but for a fixed shift, so that a plateau along a whole chromosome of one letter takes no memory. */
interface Run<H> {
  hit: H;
  stride: number;
  count: number;
}

interface Pending<H> extends Omit<OpenPlateau, 'matches'> {
  runs: Run<H>[];
}

const HITS_AT_ONCE = 2000;

function compare(one: Place, other: Place): number {
  return one.record - other.record || one.start - other.start;
}

function appendRun<H extends Hit>(runs: Run<H>[], hit: H): void {
  const run = runs.at(-1);
  if (run && run.hit.cigar === hit.cigar && run.hit.matched === hit.matched) {
    if (run.count === 1) run.stride = hit.start - run.hit.start;
    if (hit.start === run.hit.start + run.count * run.stride) return void run.count++;
  }
  runs.push({ hit, stride: 0, count: 1 });
}

class StrandQueue<H extends Hit> {
  private settled: Run<H>[] = [];
  private taken = 0;
  private pending: Pending<H> | undefined;

  constructor(private readonly hitsByErrors: number[]) {}

  add({ head, matches, tail }: StrandSites, name: (match: Match) => H): void {
    if (head) this.meet(head, name);
    if (!head?.goesOn) this.settle();
    for (const match of matches) this.settled.push({ hit: name(match), stride: 0, count: 1 });
    if (tail) this.meet(tail, name);
  }

  /** The next settled hit. */
  get next(): H | undefined {
    return this.settled[this.taken]?.hit;
  }

  /** The first hit that waits for its plateau to end. */
  get waiting(): H | undefined {
    return this.pending?.runs[0]?.hit;
  }

  take(): H {
    const run = this.settled[this.taken];
    const { hit, stride } = run;
    if (--run.count > 0) run.hit = { ...hit, start: hit.start + stride, end: hit.end + stride };
    else this.taken++;
    return hit;
  }

  forgetTaken(): void {
    if (this.taken > 0) this.settled = this.settled.slice(this.taken);
    this.taken = 0;
  }

  settle(): void {
    const { pending } = this;
    this.pending = undefined;
    if (!pending || pending.undercut) return;
    this.hitsByErrors[pending.errors] += pending.count;
    for (const run of pending.runs) this.settled.push(run);
  }

  /** A plateau that is still pending ends right before this one. */
  private meet({ matches, ...plateau }: OpenPlateau, name: (match: Match) => H): void {
    const before = this.pending;
    let runs: Run<H>[] = [];
    if (before && before.errors === plateau.errors) {
      plateau.undercut ||= before.undercut;
      if (before.gapless) {
        if (!plateau.gapless) [plateau.count, matches] = [0, []];
        [plateau.gapless, plateau.count, runs] = [true, plateau.count + before.count, before.runs];
      }
    } else {
      if (before && before.errors > plateau.errors) before.undercut = true;
      else if (before) plateau.undercut = true;
      this.settle();
    }
    if (plateau.undercut) runs = [];
    else for (const match of matches) appendRun(runs, name(match));
    this.pending = { ...plateau, runs };
  }
}

export class Joiner<H extends Hit> {
  private readonly queues: StrandQueue<H>[] = [];

  /** Hits on plateaus are added to `hitsByErrors` as they are settled. */
  constructor(private readonly hitsByErrors: number[]) {}

  /** Takes the results of the next range. */
  add(strands: StrandSites[], name: (match: Match) => H): void {
    strands.forEach((sites, strand) => (this.queues[strand] ??= new StrandQueue(this.hitsByErrors)).add(sites, name));
  }

  /** The hits that no later range can precede, given that its hits start at `horizon` or later; without one, all. */
  *drain(horizon?: Place): Generator<H[]> {
    if (!horizon) for (const queue of this.queues) queue.settle();
    const limit = this.queues.reduce<Place | undefined>(
      (first, { waiting }) => (first && waiting && compare(waiting, first) < 0 ? waiting : first),
      horizon,
    );
    let hits: H[] = [];
    for (let queue = this.earliest(); queue && (!limit || compare(queue.next!, limit) < 0); queue = this.earliest()) {
      if (hits.push(queue.take()) < HITS_AT_ONCE) continue;
      yield hits;
      hits = [];
    }
    for (const queue of this.queues) queue.forgetTaken();
    if (hits.length > 0) yield hits;
  }

  private earliest(): StrandQueue<H> | undefined {
    const [plus, minus] = this.queues;
    const [one, other] = [plus?.next, minus?.next];
    if (!one || !other) return one ? plus : other && minus;
    return (compare(one, other) || one.end - other.end) <= 0 ? plus : minus;
  }
}
