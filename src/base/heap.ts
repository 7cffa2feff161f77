/** A priority queue that gives the item with the least key first. */
export class Heap<T> {
  private readonly items: T[] = [];
  private readonly keys: number[] = [];

  clear(): void {
    this.items.length = this.keys.length = 0;
  }

  push(item: T, key: number): void {
    let hole = this.items.length;
    for (let parent; hole > 0 && this.keys[(parent = (hole - 1) >> 1)] > key; hole = parent) {
      this.put(hole, this.items[parent], this.keys[parent]);
    }
    this.put(hole, item, key);
  }

  pop(): T | undefined {
    const { items, keys } = this;
    const least = items.at(0);
    const [item, key] = [items.pop(), keys.pop()];
    if (item === undefined || key === undefined || items.length === 0) return least;
    let hole = 0;
    for (let child = 1; child < items.length; child = 2 * hole + 1) {
      if (child + 1 < items.length && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      this.put(hole, items[child], keys[child]);
      hole = child;
    }
    this.put(hole, item, key);
    return least;
  }

  private put(index: number, item: T, key: number): void {
    this.items[index] = item;
    this.keys[index] = key;
  }
}
