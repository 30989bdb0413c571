import { Engine } from '../engine/engine';
import { messageOf } from '../errors';
import type { EngineFlags } from './options';
import { Terminal } from './terminal';

export interface Tools {
  engine: Engine;
  terminal: Terminal;
}

/** Gives a command an engine and the terminal, and closes both after it. The engine's notices come last. */
export async function withEngine(flags: EngineFlags, work: (tools: Tools) => Promise<void>): Promise<void> {
  const terminal = await Terminal.open();
  const notices = new Set<string>();
  const engine = new Engine({
    threads: flags.threads,
    memoryBudget: flags.memory,
    cacheLimit: flags.cacheLimit,
    onNotice: (message) => notices.add(message),
  });
  try {
    await work({ engine, terminal });
  } catch (error) {
    // What the error repeats need not be said twice.
    for (const notice of notices) if (messageOf(error).includes(notice)) notices.delete(notice);
    throw error;
  } finally {
    for (const notice of notices) terminal.say(`fasta-find: warning: ${notice}`);
    terminal.close();
    await engine.close();
  }
}
