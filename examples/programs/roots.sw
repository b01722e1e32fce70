// Prints the square roots of 1 to 5 by Newton's method.
const tolerance = 0.0000001;
var n;

func distance(float a, float b) {
    if a > b {
        return a - b;
    }
    return b - a;
}

func root(float x) {
    float guess;
    guess = x;
    repeat {
        guess = (guess + x / guess) / 2;
    } while call distance(guess * guess, x) > tolerance;
    return guess;
}

for n in 1...5 {
    print(call root(n));
}
