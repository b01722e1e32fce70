function gcd(a, b) {
  return b === 0 ? a : gcd(b, a % b);
}

function run(n) {
  let total = 0;
  for (let i = 1; i <= n; i++) {
    for (let j = 1; j <= n; j++) total += gcd(i, j);
  }
  return total;
}
