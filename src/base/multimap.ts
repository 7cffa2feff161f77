/** Lists of values by key. */
export class Multimap<Key, Value> {
  private readonly lists = new Map<Key, Value[]>();

  add(key: Key, value: Value): void {
    const list = this.lists.get(key);
    if (list === undefined) this.lists.set(key, [value]);
    else list.push(value);
  }

  get(key: Key): readonly Value[] {
    return this.lists.get(key) ?? [];
  }

  groups(): Iterable<readonly Value[]> {
    return this.lists.values();
  }
}
