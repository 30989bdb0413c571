import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createMessageConnection, type MessageConnection } from 'vscode-languageserver/node';
import { DIST_FOLDER } from '../server/dist-folder';
import type { ServerSettings } from '../server/protocol';
import { CACHE } from './measure';

export interface RunningServer {
  connection: MessageConnection;
  /** Summed over its threads, to the nearest 10 ms. */
  processorMilliseconds(): number;
}

/** The built language server, in a process of its own. */
export async function withServer<T>(
  initializationOptions: ServerSettings,
  work: (server: RunningServer) => Promise<T>,
): Promise<T> {
  const server = spawn(process.execPath, [join(DIST_FOLDER, 'server.js'), '--stdio'], {
    env: { ...process.env, FASTA_FIND_CACHE: CACHE },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const processorMilliseconds = (): number => {
    const [user, system] = readFileSync(`/proc/${server.pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11);
    return 10 * (Number(user) + Number(system));
  };
  connection.listen();
  try {
    await connection.sendRequest('initialize', { processId: null, capabilities: {}, initializationOptions });
    await connection.sendNotification('initialized', {});
    return await work({ connection, processorMilliseconds });
  } finally {
    connection.dispose();
    server.kill();
  }
}
