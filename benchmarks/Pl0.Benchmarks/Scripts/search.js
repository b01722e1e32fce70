function filled(length, stride) {
  const items = [];
  for (let i = 0; i < length; i++) items.push(i * stride);
  return items;
}

function find(items, key) {
  let low = 0, high = items.length - 1;
  while (low <= high) {
    const middle = (low + high) >> 1, item = items[middle];
    if (item === key) return middle;
    if (item < key) low = middle + 1; else high = middle - 1;
  }
  return -1;
}

function run(n) {
  const small = filled(1000, 3), large = filled(20000, 5);
  let total = 0;
  for (let k = 1; k <= n; k++) total += find(small, k * 7 % 3000) + find(large, k * 7919 % 100000);
  return total;
}
