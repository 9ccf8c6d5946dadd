/** In the order in which the keys first come. */
export function groupBy<Item, Key>(
  items: readonly Item[],
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** By name, so that it does not depend on who came first. */
export const inOrder = <Item>(groups: Map<string, Item>): [string, Item][] =>
  [...groups].sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
