function swap(items, i, j) {
  const t = items[i];
  items[i] = items[j];
  items[j] = t;
}

function sort(items, low, high) {
  if (low >= high) return;
  const pivot = items[high];
  let i = low;
  for (let j = low; j < high; j++) if (items[j] < pivot) swap(items, i++, j);
  swap(items, i, high);
  sort(items, low, i - 1);
  sort(items, i + 1, high);
}

function run(n) {
  const items = [];
  let seed = 1, checksum = 0;
  for (let k = 0; k < n; k++) items.push(seed = seed * 16807 % 2147483647);
  sort(items, 0, n - 1);
  for (let k = 0; k < n; k++) checksum = (checksum * 31 + items[k]) % 1000000007;
  return checksum;
}
