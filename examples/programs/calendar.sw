// Reads a year, and prints whether it is a leap year and how many days it has.
var year;
var month;
var total;

func leap(var y) {
    return ((y % 4 == 0) and (y % 100 != 0)) or (y % 400 == 0);
}

func days(var m, bool isLeap) {
    var count;
    switch m {
        case 2:
            count = 28;
            if isLeap {
                count++;
            }
            break;
        default:
            if odd m + m / 8 {
                count = 31;
            } else {
                count = 30;
            }
            break;
    }
    return count;
}

read(year);
print(call leap(year));
for month in 1...12 {
    total = total + call days(month, call leap(year));
}
print(total);
