return function(n)
  local add, total = add, 0
  for i = 1, n do total = add(total, i) end
  return total
end
