local function safe(columns, row, column)
  for r = 1, row - 1 do
    local c = columns[r]
    if c == column or c - column == row - r or column - c == row - r then return false end
  end
  return true
end

local function solutions(columns, n, row)
  if row > n then return 1 end
  local count = 0
  for column = 1, n do
    if safe(columns, row, column) then
      columns[row] = column
      count = count + solutions(columns, n, row + 1)
    end
  end
  return count
end

return function(n) return solutions({}, n, 1) end
