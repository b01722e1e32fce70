function run(n) {
  const size = 50000, composite = new Uint8Array(size);
  let count = 0;
  for (; n > 0; n--) {
    for (let i = 0; i < size; i++) composite[i] = 0;
    for (let i = 2; i < size; i++) {
      if (composite[i] === 0) {
        count++;
        for (let j = i + i; j < size; j += i) composite[j] = 1;
      }
    }
  }
  return count;
}
