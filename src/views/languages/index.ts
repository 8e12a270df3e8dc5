import { unavailable } from '../../domain/core/errors'
import { memoize } from '../../domain/core/memoize'
import { callProject, type Project } from '../../services/core/project'
import { BUILT_IN_LANGUAGES } from './built-in'
import { wording } from './en'
import { mergeWording } from './merge-wording'
import type { Direction, LanguageDefinition, LanguageDefinitions, Messages } from './wording'

export type { Messages }

/** A project names the tags of its own languages here, by declaration merging, to have them in `Language`. */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be added to
export interface ProjectLanguages {}

export type Language = keyof typeof BUILT_IN_LANGUAGES | keyof ProjectLanguages

export type LanguageChoice = { language: Language; name: string }

/** One language, ready to write in, and the others that a visitor could choose. */
export type Translation = { language: Language; direction?: Direction; t: Messages; languages: LanguageChoice[] }

/** Needs no loading, so it serves when loading is what failed. */
export const ENGLISH: Translation = {
  language: 'en',
  t: { ...wording, languageName: BUILT_IN_LANGUAGES.en.name, errors: {} },
  languages: [],
}

function canonical(tag: string): Language {
  try {
    return new Intl.Locale(tag).baseName as Language
  } catch (error) {
    const problem = `The project's "languages" has "${tag}", which is not a language tag such as "fr" or "pt-BR".`
    throw unavailable('extension_failed', problem, error)
  }
}

const ownName = memoize((tag: string) => new Intl.DisplayNames(tag, { type: 'language' }).of(tag) ?? tag)

/** Whether `tag` is `wider` or a form of it, as `de-at` is of `de`. */
const isWithin = (tag: string, wider: string): boolean => `${tag}-`.toLowerCase().startsWith(`${wider}-`.toLowerCase())

/** The languages that a shop speaks: the built-in ones, and a project's definitions on top of them. */
export class Languages {
  readonly #definitions: (LanguageDefinition & { language: Language })[]
  readonly #choices: LanguageChoice[]
  readonly #loaded = new Map<Language, Translation>()

  constructor(own: LanguageDefinitions = {}) {
    const entries: [string, LanguageDefinition][] = [...Object.entries(BUILT_IN_LANGUAGES), ...Object.entries(own)]
    this.#definitions = entries.map(([tag, definition]) => ({ ...definition, language: canonical(tag) }))
    const tags = new Set(this.#definitions.map(({ language }) => language))
    this.#choices = [...tags].map((language) => ({ language, name: this.#nameOf(language) }))
  }

  #nameOf(language: Language): string {
    const given = this.#definitions.findLast((definition) => definition.language === language && definition.name)
    return given?.name ?? ownName(language)
  }

  /** Takes languages without any wording too. */
  choicesOf(tags: string[]): LanguageChoice[] {
    return (tags as Language[]).map(
      (language) =>
        this.#choices.find((choice) => choice.language === language) ?? { language, name: this.#nameOf(language) },
    )
  }

  /** The closest language to a tag, if the shop speaks one: `de` for `de-AT`, or `pt-BR` for `pt`. */
  match(tag: string | null | undefined): Language | undefined {
    if (!tag) return undefined
    const wished = tag.replaceAll('_', '-')
    const [primary = ''] = wished.split('-', 1)
    const related = this.#choices.map(({ language }) => language).filter((language) => isWithin(language, primary))
    const wider = related.filter((language) => isWithin(wished, language))
    return wider.toSorted((a, b) => b.length - a.length)[0] ?? related[0]
  }

  /** `de-CH` is its own wording over that of `de`, over English. */
  async load(language: Language): Promise<Translation> {
    const known = this.#loaded.get(language)
    if (known) return known
    const own = this.#definitions.filter((definition) => isWithin(language, definition.language))
    const english = this.#definitions.filter((definition) => definition.language === 'en' && !own.includes(definition))
    let { t, direction } = ENGLISH
    for (const layer of [...english, ...own.toSorted((a, b) => a.language.length - b.language.length)]) {
      const { wording = {} } = layer
      const changes =
        typeof wording === 'function'
          ? await callProject(`Loading the language "${layer.language}"`, () => wording())
          : wording
      t = mergeWording(t, changes, layer.language)
      direction = layer.direction ?? direction
    }
    t = { ...t, languageName: this.#nameOf(language) }
    const translation = { language, direction, t, languages: this.#choices }
    this.#loaded.set(language, translation)
    return translation
  }
}

const spoken = new WeakMap<Project, Languages>()

export async function languagesOf(project: Project): Promise<Languages> {
  const languages = spoken.get(project) ?? new Languages(await project.load('languages'))
  spoken.set(project, languages)
  return languages
}
