const gold = 1, freeFrom = 50;

function run(order) {
  const lines = order.lines, count = order.count;
  let total = 0;
  for (let i = 0; i < count; i++) {
    const line = lines[i];
    total += line.price * line.quantity;
  }
  if (order.tier === gold && (order.country === 'DE' || order.country === 'FR')) total = Math.round(total * 90) / 100;
  if (total < freeFrom) total += 4.95;
  return total;
}
