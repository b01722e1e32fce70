// Prints the primes below 50 with the sieve of Eratosthenes.
const limit = 50;
bool composite[50];
var n;
var multiple;

for n in 2...limit - 1 {
    if composite[n] {
        continue;
    }
    print(n);
    multiple = n * n;
    while multiple < limit {
        composite[multiple] = true;
        multiple = multiple + n;
    }
}
