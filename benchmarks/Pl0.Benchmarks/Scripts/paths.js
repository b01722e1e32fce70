function run(n) {
  const distance = [];
  for (let i = 0; i < n; i++) {
    const row = [];
    for (let j = 0; j < n; j++) row.push((i * 37 + j * j * 101) % 997 + 1);
    distance.push(row);
  }
  for (let k = 0; k < n; k++) {
    for (let i = 0; i < n; i++) {
      const from = distance[i], via = distance[k];
      for (let j = 0; j < n; j++) {
        const through = from[k] + via[j];
        if (through < from[j]) from[j] = through;
      }
    }
  }
  let total = 0;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) total += distance[i][j];
  }
  return total;
}
