function run(n) {
  let total = 0;
  function inner(a, b) {
    for (let c = 0; c < 8; c++) total = total + a - b + c;
  }
  function middle(a) {
    for (let b = 0; b < 100; b++) inner(a, b);
  }
  for (let a = 0; a < n; a++) middle(a);
  return total;
}
