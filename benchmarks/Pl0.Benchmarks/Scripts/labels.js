function run(n) {
  const parts = ['bolt', 'washer', 'nut', 'spring'];
  let total = 0;
  for (let i = 1; i <= n; i++) {
    const label = 'item-' + i + '/' + parts[i % 4];
    const slash = label.indexOf('/');
    const code = label.substring(slash + 1, slash + 4).toUpperCase();
    if (code === 'BOL') total += label.length;
    else if (code < 'T') total++;
  }
  return total;
}
