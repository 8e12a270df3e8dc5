/** `partially_paid` or `unitPrice` as words. */
export function toWords(name: string): string {
  const words = name.replace(/([a-z])([A-Z])/g, '$1 $2').replace(/[_.]/g, ' ')
  return words.charAt(0).toUpperCase() + words.slice(1).toLowerCase()
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`
}
