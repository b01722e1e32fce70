return function(n)
  local distance, total = {}, 0
  for i = 1, n do
    local row = {}
    for j = 1, n do row[j] = ((i - 1) * 37 + (j - 1) * (j - 1) * 101) % 997 + 1 end
    distance[i] = row
  end
  for k = 1, n do
    for i = 1, n do
      local from, via = distance[i], distance[k]
      for j = 1, n do
        local through = from[k] + via[j]
        if through < from[j] then from[j] = through end
      end
    end
  end
  for i = 1, n do
    for j = 1, n do total = total + distance[i][j] end
  end
  return total
end
