local floor, gold, freeFrom = math.floor, 1, 50

return function(order)
  local total, lines = 0, order.lines
  for i = 1, order.count do
    local line = lines[i]
    total = total + line.price * line.quantity
  end
  if order.tier == gold and (order.country == "DE" or order.country == "FR") then
    total = floor(total * 90 + 0.5) / 100
  end
  if total < freeFrom then total = total + 4.95 end
  return total
end
