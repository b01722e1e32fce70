// JavaScript has no decimals, so money is in whole cents.
function run(n) {
  const prices = [];
  for (let i = 0; i < 8; i++) prices.push(499 + i * 325);
  let total = 0;
  for (let i = 1; i <= n; i++) {
    let amount = prices[i % 8] * (i % 5 + 1);
    if (amount > 5000) amount = Math.round(amount * 85 / 100);
    total += amount + Math.round(amount * 19 / 100);
  }
  return total;
}
