/** `Array.fromAsync`, which QuickJS lacks. */
export async function array_fromAsync(
  _: unknown,
  source: AsyncIterable<unknown> | ArrayLike<unknown>,
  map?: (item: unknown, index: number) => unknown,
  self?: unknown,
): Promise<unknown[]> {
  const isIterable = Symbol.asyncIterator in Object(source) || Symbol.iterator in Object(source);
  const all: unknown[] = [];
  for await (const item of isIterable ? (source as AsyncIterable<unknown>) : Array.from(source as ArrayLike<unknown>))
    all.push(map ? await map.call(self, item, all.length) : item);
  return all;
}
