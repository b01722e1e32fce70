function isPrime(candidate) {
  for (let d = 2; d * d <= candidate; d++) if (candidate % d === 0) return false;
  return true;
}

function run(n) {
  let count = 0;
  for (let candidate = 2; candidate < n; candidate++) if (isPrime(candidate)) count++;
  return count;
}
