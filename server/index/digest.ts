import createXxhash, { type XXHashAPI } from 'xxhash-wasm';
import type { Chunks } from '../fasta/byte-source';

let loading: Promise<XXHashAPI> | undefined;

export function xxhash(): Promise<XXHashAPI> {
  return (loading ??= createXxhash());
}

/** Names a file by its bytes. Its path and times play no part, so they cannot vouch for content that has changed. */
export class ContentKey {
  bytes = 0;
  /** Set once every byte has passed. */
  value: string | undefined;

  static prefixFor(bytes: number): string {
    return `${bytes}-`;
  }

  async *watch(chunks: Chunks): AsyncGenerator<Uint8Array> {
    const hash = (await xxhash()).create64();
    for await (const chunk of chunks) {
      hash.update(chunk);
      this.bytes += chunk.length;
      yield chunk;
    }
    this.value = ContentKey.prefixFor(this.bytes) + hash.digest().toString(16).padStart(16, '0');
  }
}
