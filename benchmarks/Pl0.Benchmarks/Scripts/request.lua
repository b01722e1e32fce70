local ask = coroutine.yield

return function()
  local x = 0
  while true do x = ask(x + 1) end
end
