function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + Number(a[i - 1] !== b[j - 1]));
    }
    previous = row;
  }
  return previous[b.length];
}

const LONGEST_WORD = 64;
const SHORTEST_STEM = 4;

/** The candidate that a misspelt word most likely stands for, if any is near enough. */
export function likelySpelling(word: string, candidates: readonly string[]): string | undefined {
  const bare = (text: string): string =>
    text
      .slice(0, LONGEST_WORD)
      .toLowerCase()
      .replace(/[\s_-]/g, '');
  const typed = bare(word);
  let best: string | undefined;
  let least = Math.floor(typed.length / 3) + 1;
  for (const candidate of candidates) {
    const distance = editDistance(typed, bare(candidate));
    if (distance < least) [best, least] = [candidate, distance];
  }
  if (best !== undefined || typed.length < SHORTEST_STEM) return best;
  const longEnough = candidates.filter((candidate) => candidate.length >= SHORTEST_STEM);
  return longEnough.find((candidate) => bare(candidate).includes(typed) || typed.includes(bare(candidate)));
}
