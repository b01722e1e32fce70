-- Lua has no decimals, so money is in whole cents.
local floor = math.floor

return function(n)
  local prices, total = {}, 0
  for i = 0, 7 do prices[i + 1] = 499 + i * 325 end
  for i = 1, n do
    local amount = prices[i % 8 + 1] * (i % 5 + 1)
    if amount > 5000 then amount = floor((amount * 85 + 50) / 100) end
    total = total + amount + floor((amount * 19 + 50) / 100)
  end
  return total
end
