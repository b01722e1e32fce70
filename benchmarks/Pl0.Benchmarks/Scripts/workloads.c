// The numeric workloads on 64-bit integers, for WebAssembly. C checks neither overflow nor indexes.
#include <stdbool.h>
#include <stdint.h>

#define WORKLOAD(name) __attribute__((export_name(#name))) int64_t run_##name(int64_t n)

static int64_t checksum(const int64_t *items, int length) {
    int64_t sum = 0;
    for (int k = 0; k < length; k++) sum = (sum * 31 + items[k]) % 1000000007;
    return sum;
}

static bool is_prime(int64_t number) {
    for (int64_t d = 2; d * d <= number; d++)
        if (number % d == 0) return false;
    return true;
}

WORKLOAD(primes) {
    int64_t count = 0;
    for (int64_t candidate = 2; candidate < n; candidate++)
        if (is_prime(candidate)) count++;
    return count;
}

static int64_t fib(int64_t k) { return k < 2 ? k : fib(k - 1) + fib(k - 2); }

WORKLOAD(fib) { return fib(n); }

WORKLOAD(collatz) {
    int64_t steps = 0;
    for (int64_t start = 1; start <= n; start++)
        for (int64_t x = start; x != 1; steps++) x = x % 2 != 0 ? 3 * x + 1 : x / 2;
    return steps;
}

WORKLOAD(sieve) {
    enum { size = 50000 };
    static bool composite[size];
    int64_t count = 0;
    for (; n > 0; n--) {
        for (int i = 0; i < size; i++) composite[i] = false;
        for (int i = 2; i < size; i++) {
            if (composite[i]) continue;
            count++;
            for (int j = i + i; j < size; j += i) composite[j] = true;
        }
    }
    return count;
}

static int64_t inner(int64_t total, int64_t a, int64_t b) {
    for (int64_t c = 0; c < 8; c++) {
        total = total + a - b + c;
        __asm__("" : "+r"(total)); // No instruction. Without it, clang puts a formula in place of all three loops.
    }
    return total;
}

static int64_t middle(int64_t total, int64_t a) {
    for (int64_t b = 0; b < 100; b++) total = inner(total, a, b);
    return total;
}

WORKLOAD(nested) {
    int64_t total = 0;
    for (int64_t a = 0; a < n; a++) total = middle(total, a);
    return total;
}

static int64_t escape(double cr, double ci) {
    double zr = 0, zi = 0;
    int64_t count = 0;
    for (; count < 200 && zr * zr + zi * zi <= 4.0; count++) {
        double next = zr * zr - zi * zi + cr;
        zi = 2.0 * zr * zi + ci;
        zr = next;
    }
    return count;
}

WORKLOAD(mandelbrot) {
    int64_t total = 0;
    for (int64_t y = 0; y < n; y++)
        for (int64_t x = 0; x < n; x++) total += escape(3.0 * x / n - 2.0, 3.0 * y / n - 1.5);
    return total;
}

static int64_t gcd(int64_t a, int64_t b) { return b == 0 ? a : gcd(b, a % b); }

WORKLOAD(gcd) {
    int64_t total = 0;
    for (int64_t i = 1; i <= n; i++)
        for (int64_t j = 1; j <= n; j++) total += gcd(i, j);
    return total;
}

static bool is_safe(const int64_t *columns, int row, int64_t column) {
    for (int r = 0; r < row; r++) {
        int64_t c = columns[r];
        if (c == column || c - column == row - r || column - c == row - r) return false;
    }
    return true;
}

static int64_t solutions(int64_t *columns, int n, int row) {
    if (row == n) return 1;
    int64_t count = 0;
    for (int64_t column = 0; column < n; column++) {
        if (!is_safe(columns, row, column)) continue;
        columns[row] = column;
        count += solutions(columns, n, row + 1);
    }
    return count;
}

WORKLOAD(queens) {
    int64_t columns[16];
    return solutions(columns, n, 0);
}

static void swap(int64_t *x, int64_t *y) {
    int64_t t = *x;
    *x = *y;
    *y = t;
}

static void sort(int64_t *items, int low, int high) {
    if (low >= high) return;
    int64_t pivot = items[high];
    int i = low;
    for (int j = low; j < high; j++)
        if (items[j] < pivot) swap(&items[i++], &items[j]);
    swap(&items[i], &items[high]);
    sort(items, low, i - 1);
    sort(items, i + 1, high);
}

WORKLOAD(sort) {
    static int64_t items[100000];
    int64_t seed = 1;
    for (int k = 0; k < n; k++) items[k] = seed = seed * 16807 % 2147483647;
    sort(items, 0, n - 1);
    return checksum(items, n);
}

WORKLOAD(matrix) {
    static int64_t a[22500], b[22500], c[22500];
    int size = n;
    for (int k = 0; k < size * size; k++) a[k] = k % 7, b[k] = k % 11;
    for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
            int64_t sum = 0;
            for (int k = 0; k < size; k++) sum += a[i * size + k] * b[k * size + j];
            c[i * size + j] = sum;
        }
    }
    return checksum(c, size * size);
}

WORKLOAD(dispatch) {
    static int64_t code[1000];
    int64_t seed = 1, a = 0, b = 0, total = 0;
    for (int pc = 0; pc < 1000; pc++) code[pc] = (seed = seed * 16807 % 2147483647) % 9;
    for (; n > 0; n--) {
        for (int pc = 0; pc < 1000; pc++) {
            switch (code[pc]) {
            case 0: a += 7; break;
            case 1: b += a % 16; break;
            case 2: a = a * 3 % 1000003; break;
            case 3: swap(&a, &b); break;
            case 4: if (a > b) a -= b; break;
            case 5: b = b % 1000 + 1; break;
            case 6: case 7: total += a; break;
            default: total++;
            }
        }
    }
    return total;
}

WORKLOAD(paths) {
    static int64_t distance[140][140];
    int size = n;
    for (int i = 0; i < size; i++)
        for (int j = 0; j < size; j++) distance[i][j] = (i * 37 + j * j * 101) % 997 + 1;
    for (int k = 0; k < size; k++) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                int64_t through = distance[i][k] + distance[k][j];
                if (through < distance[i][j]) distance[i][j] = through;
            }
        }
    }
    int64_t total = 0;
    for (int i = 0; i < size; i++)
        for (int j = 0; j < size; j++) total += distance[i][j];
    return total;
}

static void fill(int64_t *items, int length, int64_t stride) {
    for (int i = 0; i < length; i++) items[i] = i * stride;
}

static int find(const int64_t *items, int length, int64_t key) {
    for (int low = 0, high = length - 1; low <= high;) {
        int middle = (low + high) / 2;
        if (items[middle] == key) return middle;
        if (items[middle] < key) low = middle + 1; else high = middle - 1;
    }
    return -1;
}

WORKLOAD(search) {
    static int64_t small[1000], large[20000];
    fill(small, 1000, 3);
    fill(large, 20000, 5);
    int64_t total = 0;
    for (int64_t k = 1; k <= n; k++) total += find(small, 1000, k * 7 % 3000) + find(large, 20000, k * 7919 % 100000);
    return total;
}
