local rshift = bit.rshift

local function filled(length, stride)
  local items = {}
  for i = 1, length do items[i] = (i - 1) * stride end
  return items
end

local function find(items, key)
  local low, high = 1, #items
  while low <= high do
    local middle = rshift(low + high, 1)
    local item = items[middle]
    if item == key then return middle - 1 end
    if item < key then low = middle + 1 else high = middle - 1 end
  end
  return -1
end

return function(n)
  local small, large, total = filled(1000, 3), filled(20000, 5), 0
  for k = 1, n do total = total + find(small, k * 7 % 3000) + find(large, k * 7919 % 100000) end
  return total
end
