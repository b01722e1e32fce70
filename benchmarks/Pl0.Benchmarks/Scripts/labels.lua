local find, sub, upper = string.find, string.sub, string.upper

return function(n)
  local parts, total = { "bolt", "washer", "nut", "spring" }, 0
  for i = 1, n do
    local label = "item-" .. i .. "/" .. parts[i % 4 + 1]
    local slash = find(label, "/", 1, true)
    local code = upper(sub(label, slash + 1, slash + 3))
    if code == "BOL" then total = total + #label
    elseif code < "T" then total = total + 1 end
  end
  return total
end
