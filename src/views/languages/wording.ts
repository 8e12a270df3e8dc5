import type { Lazy } from '../../services/core/project'
import type { wording as english, errorPatterns } from './en'

type English = typeof english
type ErrorName = keyof typeof errorPatterns

/** By an error's name, or by the whole English sentence of one that has none, such as a project's own. */
type ErrorWording = { [Name in ErrorName]?: string } & { [sentence: `${string} ${string}`]: string }

type Some<Group> = {
  [Name in keyof Group]?: Group[Name] extends string | ((...values: never[]) => string)
    ? Group[Name]
    : Some<Group[Name]>
}

/** What a built-in language must have. */
export type FullWording = English & { errors: Record<ErrorName, string> }

/** Any part of a language's wording. */
export type Wording = Some<Omit<English, 'fields'>> & {
  errors?: ErrorWording
  fields?: Some<English['fields']> & Record<string, string>
}

/** A language's whole wording, with its gaps filled: the `t` of `useView`. */
export type Messages = English & { languageName: string; errors: ErrorWording }

export type Direction = 'ltr' | 'rtl'

export type LanguageDefinition = {
  /** What the language calls itself, for the language switch. */
  name?: string
  direction?: Direction
  wording?: Lazy<Wording>
}

/** By language tag, such as `fr` or `pt-BR`. */
export type LanguageDefinitions = Record<string, LanguageDefinition>

declare module '../../services/core/project' {
  interface Seams {
    /** Further languages, and changes to the wording of the built-in ones. */
    languages: LanguageDefinitions
  }
}
