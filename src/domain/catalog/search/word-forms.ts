// Guesses at a word's other forms. A guess that is no word matches nothing, so the rules need no dictionary.
type Rule = [ending: RegExp, replacement: string]

const TO_SINGULAR: Rule[] = [
  [/(?<=..[^s])s$/, ''],
  [/(?<=.(?:.[sxzo]|[cs]h)|...[lrnd])es$/, ''],
  [/(?<=..)ies$/, 'y'],
  [/(?<=..)ves$/, 'f'],
  [/(?<=..)ves$/, 'fe'],
  [/(?<=..[aeo]u)x$/, ''],
  [/(?<=..)aux$/, 'al'],
  [/(?<=.[aiu])ces$/, 'z'],
]
const TO_PLURAL: Rule[] = [
  [/(?<=.[^aeiou])y$/, 'ies'],
  [/(?<=..[^f])fe?$/, 'ves'],
  [/(?<=...)al$/, 'aux'],
  [/(?<=.[aiu])z$/, 'ces'],
]
const IRREGULAR: [singular: string, plural: string][] = [
  ['man', 'men'],
  ['woman', 'women'],
  ['child', 'children'],
  ['foot', 'feet'],
  ['tooth', 'teeth'],
  ['mouse', 'mice'],
]
// Short stems are left alone, or "pine" would find "pin" and "boxer" would find "box".
const GERMAN_TO_SINGULAR: Rule[] = [
  [/(?<=.{5})(?:e|en|er)$/, ''],
  [/(?<=.{3}e|.{3}e[lr])n$/, ''],
]

const applied = (rules: Rule[], word: string): string[] =>
  rules.filter(([ending]) => ending.test(word)).map(([ending, replacement]) => word.replace(ending, replacement))

export const singularsOf = (word: string): string[] => applied(TO_SINGULAR, word)

/** The singulars and plurals that do not begin with the word itself. */
export function otherFormsOf(word: string): string[] {
  const irregular = IRREGULAR.find((pair) => pair.includes(word))?.filter((form) => form !== word) ?? []
  return [...singularsOf(word), ...applied(TO_PLURAL, word), ...irregular]
}

/** These endings are also those of unrelated English words, so they are looked for only in names. */
export const looseFormsOf = (word: string): string[] => applied(GERMAN_TO_SINGULAR, word)

export const allFormsOf = (word: string): string[] => [word, `${word}s`, `${word}es`, ...otherFormsOf(word)]

const SPELLED_OUT: Record<string, string> = { ä: 'ae', ö: 'oe', ü: 'ue', å: 'aa', ø: 'oe' }

/** "Müller" as "mueller". */
export function spelledOut(text: string): string {
  return text.toLowerCase().replace(/[äöüåø]|[aou]\u0308/g, (letter) => SPELLED_OUT[letter] ?? `${letter[0]}e`)
}
