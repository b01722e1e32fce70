function score(line) {
  let number = 0, sum = 0;
  for (let i = 0; i < line.length; i++) {
    const c = line.charCodeAt(i);
    if (c >= 48 && c <= 57) number = number * 10 + (c - 48);
    else {
      sum += number;
      number = 0;
      if (c === 32) sum++;
    }
  }
  return sum + number;
}

function run(n) {
  const lines = [
    'Order 1042 has 12 bolts, 250 washers and 7 springs for dock 3',
    'On day 19 we sent 4800 nuts in 16 boxes to bay 27, by truck 5',
  ];
  let total = 0;
  for (let i = 1; i <= n; i++) total += score(lines[i % 2]);
  return total;
}
