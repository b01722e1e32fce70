var discount = 0, shipping = 0;
if (quantity >= 100) discount = 15;
else if (quantity >= 10) discount = 5;
if (price < 20) discount = 0;
var total = (price - discount) * quantity;
if (total < 5000) shipping = 490;
total += shipping;
if (total > 100000) total = 100000;
