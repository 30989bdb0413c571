/** Finds the maximal exact matches of two datasets, with the query spread over the threads. */
import { UsageError } from '../errors';
import type { FmIndex } from '../index/fm-index';
import { inOrder } from '../pool/in-order';
import type { Pool } from '../pool/pool';
import { cancellationFlag } from '../search/cancellation';
import { DEFAULT_MIN_LENGTH, type Mem, type MemOptions } from '../search/mems/mem';
import { MEM_RANGE_LETTERS, type MemTask } from '../search/mems/task';
import { uniqueAmong } from '../search/mems/unique';
import type { Dataset } from './dataset';
import type { Indexer } from './indexer';
import { overBudget } from './memory-budget';
import type { SearchControl } from './results';
import { follow } from './signals';

/** From this size on, the query keeps workers busy for longer than they take to start. */
const LARGE_QUERY = 500_000;

/** `unique` weighs all matches of a query record together. */
const MOST_MATCHES_HELD = 10_000_000;

export class Comparer {
  constructor(
    private readonly pool: Pool,
    private readonly indexer: Indexer,
  ) {}

  async *mems(reference: Dataset, query: Dataset, options: MemOptions, control: SearchControl): AsyncGenerator<Mem[]> {
    const { minLength = DEFAULT_MIN_LENGTH, unique, skipDiagonal } = options;
    if (!Number.isInteger(minLength) || minLength < 1) {
      throw new UsageError(`The least length is ${minLength}. It must be a whole number of 1 or more.`);
    }
    const { controller, detach } = follow([control.signal, reference.signal, query.signal]);
    const { signal } = controller;
    try {
      await Promise.all([reference.ready, query.ready]);
      const protein = [reference, query].find(({ alphabet }) => alphabet === 'protein');
      if (protein) throw new UsageError(`${protein.name} holds proteins. Maximal exact matches compare nucleotides.`);
      if (reference.length === 0 || query.length === 0) return;
      if (query.length >= LARGE_QUERY) this.pool.warmUp();

      const texts = { reference: reference.source().text, query: query.source().text };
      const index = await this.indexFor(reference, signal, control);
      const task = { ...texts, index, minLength, cancelled: cancellationFlag(signal), from: 0, to: query.length };
      const all = this.inRanges(task, MEM_RANGE_LETTERS, signal, control);
      const wanted = skipDiagonal ? withoutDiagonal(all) : all;
      yield* unique ? uniqueByRecord(wanted) : wanted;
    } catch (error) {
      throw signal.aborted ? signal.reason : error;
    } finally {
      detach();
      controller.abort();
    }
  }

  private async indexFor(reference: Dataset, signal: AbortSignal, control: SearchControl): Promise<FmIndex> {
    await this.indexer.indexForSearch(reference, signal, control);
    const { index, indexState } = reference.state;
    if (index && (await this.indexer.addLcp(reference, index, signal))) return index;
    const reason = (indexState.kind === 'none' && indexState.reason) || 'it does not fit in the memory budget';
    throw overBudget(`${reference.name} cannot be indexed: ${reason}.`, 'make the smaller file the reference');
  }

  /** A range that holds too many matches for one task is cut into smaller ones. */
  private async *inRanges(
    whole: MemTask,
    size: number,
    signal: AbortSignal,
    control: SearchControl,
  ): AsyncGenerator<Mem[]> {
    function* ranges(): Generator<MemTask> {
      for (let from = whole.from; from < whole.to; from += size)
        yield { ...whole, from, to: Math.min(from + size, whole.to) };
    }
    const run = async (task: MemTask): Promise<[MemTask, Mem[] | undefined]> => [
      task,
      await this.pool.run('mems', task, signal),
    ];
    for await (const [task, mems] of inOrder(ranges(), this.pool.tasksAhead, run)) {
      if (!mems) yield* this.inRanges(task, Math.ceil((task.to - task.from) / 16), signal, control);
      else if (mems.length > 0) yield mems;
      control.onProgress?.(task.to / task.query.length);
    }
  }
}

async function* withoutDiagonal(batches: AsyncIterable<Mem[]>): AsyncGenerator<Mem[]> {
  for await (const mems of batches) {
    yield mems.filter(
      (mem) => mem.strand === '-' || mem.reference !== mem.query || mem.referenceStart !== mem.queryStart,
    );
  }
}

async function* uniqueByRecord(batches: AsyncIterable<Mem[]>): AsyncGenerator<Mem[]> {
  let held: Mem[] = [];
  for await (const mems of batches) {
    for (const mem of mems) {
      if (held.length > 0 && held[0].query !== mem.query) {
        yield uniqueAmong(held);
        held = [];
      }
      if (held.push(mem) <= MOST_MATCHES_HELD) continue;
      throw new UsageError(
        `A query record has over ${MOST_MATCHES_HELD} matches to pick the unique ones from. Raise the least length.`,
      );
    }
  }
  yield uniqueAmong(held);
}
