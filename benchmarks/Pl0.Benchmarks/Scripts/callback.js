function run(n) {
  return 2 * n + 1;
}
