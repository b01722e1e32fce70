function run(n) {
  let total = 0;
  for (let i = 1; i <= n; i++) total = add(total, i);
  return total;
}
