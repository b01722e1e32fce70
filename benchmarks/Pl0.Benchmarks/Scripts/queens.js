function safe(columns, row, column) {
  for (let r = 0; r < row; r++) {
    const c = columns[r];
    if (c === column || c - column === row - r || column - c === row - r) return false;
  }
  return true;
}

function solutions(columns, n, row) {
  if (row === n) return 1;
  let count = 0;
  for (let column = 0; column < n; column++) {
    if (safe(columns, row, column)) {
      columns[row] = column;
      count += solutions(columns, n, row + 1);
    }
  }
  return count;
}

function run(n) {
  return solutions(new Array(n).fill(0), n, 0);
}
