function run(n) {
  const code = new Int32Array(1000);
  let seed = 1, a = 0, b = 0, total = 0;
  for (let pc = 0; pc < 1000; pc++) { seed = seed * 16807 % 2147483647; code[pc] = seed % 9; }
  for (let pass = 0; pass < n; pass++) {
    for (let pc = 0; pc < 1000; pc++) {
      switch (code[pc]) {
        case 0: a += 7; break;
        case 1: b += a % 16; break;
        case 2: a = a * 3 % 1000003; break;
        case 3: { const t = a; a = b; b = t; break; }
        case 4: if (a > b) a -= b; break;
        case 5: b = b % 1000 + 1; break;
        case 6: case 7: total += a; break;
        default: total++;
      }
    }
  }
  return total;
}
