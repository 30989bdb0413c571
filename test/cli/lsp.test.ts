import assert from 'node:assert/strict';
import { once } from 'node:events';
import { useCommandLine } from './run';

describe('fasta-find lsp', () => {
  const cli = useCommandLine();

  it('serves over standard input and output, and ends when asked', async () => {
    const { child, ended } = cli.start('lsp --stdio', { input: null });
    const send = (message) => {
      const json = JSON.stringify({ jsonrpc: '2.0', ...message });
      child.stdin.write(`Content-Length: ${json.length}\r\n\r\n${json}`);
    };
    let heard = '';
    child.stdout.on('data', (text) => (heard += text));
    for (const [id, method, params] of [
      [1, 'initialize', { processId: null, rootUri: null, capabilities: {} }],
      [2, 'shutdown'],
    ]) {
      send({ id, method, params });
      while (!heard.includes(`"id":${id},"result"`)) await once(child.stdout, 'data');
    }
    send({ method: 'exit' });
    assert.equal((await ended).status, 0);
    assert.match(heard, /^Content-Length: [^]*"capabilities"/);
  });
});
