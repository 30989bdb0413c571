/** Starts work for up to `ahead` items at a time, and yields the results in the items' order. */
export async function* inOrder<Item, Result>(
  items: Iterable<Item> | AsyncIterable<Item>,
  ahead: number,
  start: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const running: Promise<Result>[] = [];
  for await (const item of items) {
    const result = start(item);
    // A failure is raised in its turn, unless the consumer has left by then.
    result.catch(() => undefined);
    if (running.push(result) >= ahead) yield await running.shift()!;
  }
  while (running.length > 0) yield await running.shift()!;
}
