return function(n) return 2 * n + 1 end
