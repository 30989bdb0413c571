import { Engine } from '../engine/engine';
import type { EngineFlags } from './options';
import { Terminal } from './terminal';

export interface Tools {
  engine: Engine;
  terminal: Terminal;
}

/** Gives a command an engine and the terminal, and closes both after it. */
export async function withEngine(flags: EngineFlags, work: (tools: Tools) => Promise<void>): Promise<void> {
  const terminal = await Terminal.open();
  const engine = new Engine({
    threads: flags.threads,
    memoryBudget: flags.memory,
    cacheLimit: flags.cacheLimit,
    onNotice: (message) => terminal.say(`fasta-find: warning: ${message}`),
  });
  try {
    await work({ engine, terminal });
  } finally {
    terminal.close();
    await engine.close();
  }
}
