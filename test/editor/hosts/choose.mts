import { codeServerHost } from './code-server.mjs';
import { desktopHost } from './desktop.mjs';
import type { Host } from './host.mjs';

let chosen: Promise<Host> | undefined;

/** FASTA_FIND_EDITOR_HOST is `desktop` or `code-server`. Without it, desktop VS Code is used if it can be had. */
export const chooseHost = () => (chosen ??= choose(process.env.FASTA_FIND_EDITOR_HOST));

async function choose(name?: string): Promise<Host> {
  if (name === 'desktop') return desktopHost();
  if (name === 'code-server') return codeServerHost();
  if (name) throw new Error(`FASTA_FIND_EDITOR_HOST is "${name}". Set it to "desktop" or "code-server".`);
  try {
    return await desktopHost();
  } catch (error) {
    console.log(`Desktop VS Code cannot be used (${(error as Error).message}), so the tests run in code-server.`);
    return codeServerHost();
  }
}
