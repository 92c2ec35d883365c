/** Hoare's selection of what sorting would put at `rank`. It leaves no greater value before that place. None may be NaN. */
export function valueAtRank(values: Float64Array, rank: number): number {
  let low = 0;
  let high = values.length - 1;
  for (let round = 1; low < high; round++) {
    // A fixed place would be the worst one, every time, for prices that rise and then fall.
    const pivot = values[low + Math.floor(((round * 0.618034) % 1) * (high - low))];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const moved = values[left];
      values[left++] = values[right];
      values[right--] = moved;
    }
    if (right < rank) low = left;
    if (rank < left) high = right;
  }
  return values[rank];
}
