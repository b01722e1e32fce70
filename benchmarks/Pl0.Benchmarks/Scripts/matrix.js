function multiply(a, b, n) {
  const c = [];
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      let sum = 0;
      for (let k = 0; k < n; k++) sum += a[i * n + k] * b[k * n + j];
      c.push(sum);
    }
  }
  return c;
}

function run(n) {
  const a = [], b = [];
  for (let k = 0; k < n * n; k++) { a.push(k % 7); b.push(k % 11); }
  const c = multiply(a, b, n);
  let checksum = 0;
  for (let k = 0; k < n * n; k++) checksum = (checksum * 31 + c[k]) % 1000000007;
  return checksum;
}
