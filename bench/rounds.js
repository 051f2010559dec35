export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** Measures each contender in turn, round after round, so that a busy moment falls on all alike. Gives medians. */
export async function interleave(contenders, rounds) {
  const results = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, measure] of Object.entries(contenders)) results[name].push(await measure(round));
  }
  return Object.fromEntries(Object.entries(results).map(([name, values]) => [name, median(values)]));
}

/** How many `count` a second `work` does. */
export async function rate(count, work) {
  const start = performance.now();
  await work();
  return (count * 1000) / (performance.now() - start);
}
