local discount, shipping = 0, 0
if quantity >= 100 then discount = 15
elseif quantity >= 10 then discount = 5 end
if price < 20 then discount = 0 end
local sum = (price - discount) * quantity
if sum < 5000 then shipping = 490 end
sum = sum + shipping
if sum > 100000 then sum = 100000 end
total = sum
