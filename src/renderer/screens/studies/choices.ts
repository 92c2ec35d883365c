/** The entries of a list, each labelled by `label`. */
export function choicesOf<Value>(
  values: readonly Value[],
  label: (value: Value) => string = String,
): { value: Value; label: string }[] {
  return values.map((value) => ({ value, label: label(value) }));
}

/** The usual numbers, and the present one, which a study file may have put outside them. */
export function including(present: number, usual: number[]): number[] {
  return [...new Set([...usual, present])].sort((a, b) => a - b);
}
