// Total iterations over an n by n picture of the Mandelbrot set: real arithmetic.
var n; var x; var y; var total;

func escape(float cr, float ci) {
  float zr; float zi; float next; var count;
  while (count < 200) and (zr * zr + zi * zi <= 4.0) {
    next = zr * zr - zi * zi + cr;
    zi = 2.0 * zr * zi + ci;
    zr = next;
    count++;
  }
  return count;
}

read(n);
for y in 0...n - 1 {
  for x in 0...n - 1 {
    total = total + call escape(3.0 * x / n - 2.0, 3.0 * y / n - 1.5);
  }
}
print(total);
