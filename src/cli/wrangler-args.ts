/** Every value of an option that takes a list, as in `--var A:1 B:2 --var=C:3`. */
export function listOf(args: string[], ...names: string[]): string[] {
  const values: string[] = []
  let isInside = false
  for (const arg of args) {
    if (arg.startsWith('-')) {
      const [name = '', ...value] = arg.split('=')
      isInside = names.includes(name)
      if (isInside && value.length > 0) values.push(value.join('='))
    } else if (isInside) values.push(arg)
  }
  return values
}

export function optionOf(args: string[], ...names: string[]): string | undefined {
  return listOf(args, ...names)[0]
}

export function withoutOption(args: string[], name: string): string[] {
  return args.filter((arg, index) => arg.split('=')[0] !== name && args[index - 1] !== name)
}

export function isSet(args: string[], flag: string): boolean {
  return args.some((arg) => arg.split('=')[0] === flag) && optionOf(args, flag) !== 'false'
}

export function variablesOf(args: string[]): Record<string, string> {
  const pairs = listOf(args, '--var').map((pair) => pair.split(':'))
  return Object.fromEntries(pairs.map(([name, ...value]) => [name, value.join(':')]))
}
