function run(n) {
  let total = 0, a, b;
  function inner() {
    for (let c = 0; c < 8; c++) total = total + a - b + c;
  }
  function middle() {
    for (b = 0; b < 100; b++) inner();
  }
  for (a = 0; a < n; a++) middle();
  return total;
}
