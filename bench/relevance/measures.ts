export interface Measures {
  "nDCG@10": number;
  MRR: number;
  "recall@10": number;
}

export const RESULTS_JUDGED = 10;

const discounted = (gains: number[]): number =>
  gains.slice(0, RESULTS_JUDGED).reduce((sum, gain, at) => sum + gain / Math.log2(at + 2), 0);

/** All three look at the first ten results only. */
export function measure(results: string[], grades: Record<string, number>): Measures {
  const gains = results.slice(0, RESULTS_JUDGED).map((id) => grades[id] ?? 0);
  const ideal = Object.values(grades).sort((a, b) => b - a);
  const first = gains.findIndex((gain) => gain > 0);
  return {
    "nDCG@10": discounted(gains) / discounted(ideal),
    MRR: first < 0 ? 0 : 1 / (first + 1),
    "recall@10": gains.filter((gain) => gain > 0).length / ideal.length,
  };
}

export function mean(all: Measures[]): Measures {
  const of = (key: keyof Measures): number =>
    Number((all.reduce((sum, one) => sum + one[key], 0) / all.length).toFixed(3));
  return { "nDCG@10": of("nDCG@10"), MRR: of("MRR"), "recall@10": of("recall@10") };
}
