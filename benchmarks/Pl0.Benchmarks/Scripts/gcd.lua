local function gcd(a, b)
  if b == 0 then return a else return gcd(b, a % b) end
end

return function(n)
  local total = 0
  for i = 1, n do
    for j = 1, n do total = total + gcd(i, j) end
  end
  return total
end
