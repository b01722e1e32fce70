local function multiply(a, b, n)
  local c = {}
  for i = 0, n - 1 do
    for j = 1, n do
      local sum = 0
      for k = 0, n - 1 do sum = sum + a[i * n + k + 1] * b[k * n + j] end
      c[i * n + j] = sum
    end
  end
  return c
end

return function(n)
  local a, b, checksum = {}, {}, 0
  for k = 0, n * n - 1 do a[k + 1] = k % 7; b[k + 1] = k % 11 end
  local c = multiply(a, b, n)
  for k = 1, n * n do checksum = (checksum * 31 + c[k]) % 1000000007 end
  return checksum
end
