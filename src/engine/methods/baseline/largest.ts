/** Keeps the `count` largest of a stream of `total` numbers, in room for half as many again. */
export class Largest {
  private readonly room: Float64Array;
  private used = 0;
  private floor = -Infinity;

  constructor(
    private readonly count: number,
    total: number,
  ) {
    this.room = new Float64Array(Math.min(total, Math.ceil(1.5 * count) + 1));
  }

  add(value: number): void {
    if (value < this.floor) return;
    if (this.used === this.room.length) this.dropSmallest();
    this.room[this.used++] = value;
  }

  ascending(): Float64Array {
    if (this.used > this.count) this.dropSmallest();
    return this.room.subarray(0, this.used).sort();
  }

  /** Hoare's selection, which moves the largest to the front in linear time. */
  private dropSmallest(): void {
    const { room } = this;
    const last = this.count - 1;
    let low = 0;
    let high = this.used - 1;
    while (low < high) {
      const pivot = room[last];
      let left = low;
      let right = high;
      while (left <= right) {
        while (room[left] > pivot) left++;
        while (room[right] < pivot) right--;
        if (left > right) break;
        const moved = room[left];
        room[left++] = room[right];
        room[right--] = moved;
      }
      if (right < last) low = left;
      if (last < left) high = right;
    }
    this.used = this.count;
    this.floor = room[last];
  }
}
