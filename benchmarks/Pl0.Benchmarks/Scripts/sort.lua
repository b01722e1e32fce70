local function sort(items, low, high)
  if low >= high then return end
  local pivot, i = items[high], low
  for j = low, high - 1 do
    if items[j] < pivot then
      items[i], items[j] = items[j], items[i]
      i = i + 1
    end
  end
  items[i], items[high] = items[high], items[i]
  sort(items, low, i - 1)
  sort(items, i + 1, high)
end

return function(n)
  local items, seed, checksum = {}, 1, 0
  for k = 1, n do seed = seed * 16807 % 2147483647; items[k] = seed end
  sort(items, 1, n)
  for k = 1, n do checksum = (checksum * 31 + items[k]) % 1000000007 end
  return checksum
end
