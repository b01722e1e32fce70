function square(x) {
  return x * x;
}
var total = 0;
for (let i = 1; i <= 10; i++) {
  if (i % 2 === 1)
    total += square(i);
  else total -= i;
}
total;
