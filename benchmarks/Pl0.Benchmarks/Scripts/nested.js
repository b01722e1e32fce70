// The total passes 32 bits, so it is a double. It is passed along, since a closure would have to box it.
function inner(total, a, b) {
  for (let c = 0; c < 8; c++) total = total + a - b + c;
  return total;
}

function middle(total, a) {
  for (let b = 0; b < 100; b++) total = inner(total, a, b);
  return total;
}

function run(n) {
  let total = 0;
  for (let a = 0; a < n; a++) total = middle(total, a);
  return total;
}
