return function(n)
  local code, seed, a, b, total = {}, 1, 0, 0, 0
  for pc = 1, 1000 do seed = seed * 16807 % 2147483647; code[pc] = seed % 9 end
  for _ = 1, n do
    for pc = 1, 1000 do
      local op = code[pc]
      if op == 0 then a = a + 7
      elseif op == 1 then b = b + a % 16
      elseif op == 2 then a = a * 3 % 1000003
      elseif op == 3 then a, b = b, a
      elseif op == 4 then if a > b then a = a - b end
      elseif op == 5 then b = b % 1000 + 1
      elseif op == 6 or op == 7 then total = total + a
      else total = total + 1 end
    end
  end
  return total
end
