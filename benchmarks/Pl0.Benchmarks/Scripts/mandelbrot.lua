local function escape(cr, ci)
  local zr, zi, count = 0.0, 0.0, 0
  while count < 200 and zr * zr + zi * zi <= 4.0 do
    zr, zi = zr * zr - zi * zi + cr, 2.0 * zr * zi + ci
    count = count + 1
  end
  return count
end

return function(n)
  local total = 0
  for y = 0, n - 1 do
    for x = 0, n - 1 do total = total + escape(3.0 * x / n - 2.0, 3.0 * y / n - 1.5) end
  end
  return total
end
