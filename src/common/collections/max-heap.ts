/** A priority queue of the ids below some count, each at most once, whose keys can change. */
export class MaxHeap {
  size = 0;
  private readonly ids: Int32Array;
  private readonly keys: Float64Array;
  /** Each id's place plus one. */
  private readonly places: Int32Array;

  constructor(count: number) {
    this.ids = new Int32Array(count);
    this.keys = new Float64Array(count);
    this.places = new Int32Array(count);
  }

  get topKey(): number {
    return this.size > 0 ? this.keys[0] : -Infinity;
  }

  has(id: number): boolean {
    return this.places[id] !== 0;
  }

  keyOf(id: number): number {
    return this.keys[this.places[id] - 1];
  }

  /** Adds the id, or changes its key. */
  set(id: number, key: number): void {
    const place = this.has(id) ? this.places[id] - 1 : this.size++;
    this.settle(place, id, key);
  }

  pop(): number {
    const top = this.ids[0];
    this.places[top] = 0;
    if (--this.size > 0) this.settle(0, this.ids[this.size], this.keys[this.size]);
    return top;
  }

  clear(): void {
    while (this.size > 0) this.places[this.ids[--this.size]] = 0;
  }

  private settle(from: number, id: number, key: number): void {
    const { keys, ids, size } = this;
    let place = from;
    for (let parent = (place - 1) >> 1; place > 0 && keys[parent] < key; parent = (place - 1) >> 1) {
      this.put(place, ids[parent], keys[parent]);
      place = parent;
    }
    for (let child = 2 * place + 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && keys[child + 1] > keys[child]) child++;
      if (keys[child] <= key) break;
      this.put(place, ids[child], keys[child]);
      place = child;
    }
    this.put(place, id, key);
  }

  private put(place: number, id: number, key: number): void {
    this.ids[place] = id;
    this.keys[place] = key;
    this.places[id] = place + 1;
  }
}
