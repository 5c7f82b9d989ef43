/** The value below which `share` of the values lie. NaN if there are none. */
function quantile(values: number[], share: number): number {
  const rank = Math.min(values.length - 1, Math.floor(values.length * share));
  return values.toSorted((a, b) => a - b)[rank] ?? Number.NaN;
}

export const median = (values: number[]): number => quantile(values, 0.5);
export const p95 = (values: number[]): number => quantile(values, 0.95);
