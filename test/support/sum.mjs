/** Apart from the shop's own `sumOf`, so that a test does not check that with itself. */
export function sum(items, amountOf = (item) => item) {
  return items.reduce((total, item) => total + amountOf(item), 0)
}
