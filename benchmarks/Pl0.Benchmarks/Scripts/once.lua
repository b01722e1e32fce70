local function square(x)
  return x * x
end
local total = 0
for i = 1, 10 do
  if i % 2 == 1 then
    total = total + square(i)
  else total = total - i end
end
return total
