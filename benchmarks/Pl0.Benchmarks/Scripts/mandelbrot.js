function escape(cr, ci) {
  let zr = 0, zi = 0, count = 0;
  while (count < 200 && zr * zr + zi * zi <= 4) {
    const next = zr * zr - zi * zi + cr;
    zi = 2 * zr * zi + ci;
    zr = next;
    count++;
  }
  return count;
}

function run(n) {
  let total = 0;
  for (let y = 0; y < n; y++) {
    for (let x = 0; x < n; x++) total += escape(3 * x / n - 2, 3 * y / n - 1.5);
  }
  return total;
}
