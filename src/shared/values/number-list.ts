/** As `Array.from`, which would box each number, and so take three times the memory. */
export function numberList(values: Float64Array): number[] {
  const list = new Array<number>(values.length);
  for (let index = 0; index < values.length; index++) list[index] = values[index];
  return list;
}
