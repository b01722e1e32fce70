function run(n) {
  let steps = 0;
  for (let start = 1; start <= n; start++) {
    for (let x = start; x !== 1; steps++) x = x % 2 === 1 ? 3 * x + 1 : x / 2;
  }
  return steps;
}
