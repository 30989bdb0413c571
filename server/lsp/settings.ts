import type { Engine } from '../engine/engine';
import { defaultMemoryBudget } from '../engine/memory-budget';
import type { ServerSettings } from '../protocol';

const MEGABYTE = 2 ** 20;
const DEFAULT_AUTO_INDEX_LIMIT = 300;

const amount = (value: unknown): number | undefined => (typeof value === 'number' && value >= 0 ? value : undefined);

export class Settings {
  /** In residues. */
  autoIndexLimit = DEFAULT_AUTO_INDEX_LIMIT * 1e6;
  /** In bytes. */
  memoryBudget = defaultMemoryBudget();

  constructor(private readonly engine: Engine) {}

  update(settings: ServerSettings | null | undefined): void {
    if (!settings) return;
    const memory = amount(settings.memoryBudgetMB);
    const cache = amount(settings.cacheSizeMB);
    this.autoIndexLimit = (amount(settings.autoIndexLimit) ?? DEFAULT_AUTO_INDEX_LIMIT) * 1e6;
    this.memoryBudget = memory ? memory * MEGABYTE : defaultMemoryBudget();
    this.engine.configure({
      memoryBudget: this.memoryBudget,
      cacheLimit: cache === undefined ? undefined : cache * MEGABYTE,
    });
  }
}
