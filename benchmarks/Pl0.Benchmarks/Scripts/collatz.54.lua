return function(n)
  local start, steps = 1, 0
  while start <= n do
    local x = start
    while x ~= 1 do
      if x % 2 == 1 then x = 3 * x + 1 else x = x // 2 end
      steps = steps + 1
    end
    start = start + 1
  end
  return steps
end
