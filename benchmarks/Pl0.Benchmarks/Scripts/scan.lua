local byte = string.byte

local function score(line)
  local number, sum = 0, 0
  for i = 1, #line do
    local c = byte(line, i)
    if c >= 48 and c <= 57 then number = number * 10 + (c - 48)
    else
      sum = sum + number
      number = 0
      if c == 32 then sum = sum + 1 end
    end
  end
  return sum + number
end

return function(n)
  local total, lines = 0, {
    "Order 1042 has 12 bolts, 250 washers and 7 springs for dock 3",
    "On day 19 we sent 4800 nuts in 16 boxes to bay 27, by truck 5",
  }
  for i = 1, n do total = total + score(lines[i % 2 + 1]) end
  return total
end
