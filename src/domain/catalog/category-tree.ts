import { invalid, taken } from '../core/errors'
import { newId } from '../core/ids'
import { limits } from '../core/limits'
import { nameKey, slugify, uniqueSlug } from '../core/slug'
import { closestIn, type Translations } from '../core/translations'
import { splitCategoryPath } from './catalog'
import { toSearchText } from './search-text'

export type CategoryNode = {
  id: string
  parentId: string | null
  name: string
  slug: string
  path: string
  slugPath: string
  lineage: string[]
  nameKey: string
  pathKey: string
  searchText: string
  /** By language, and null if there are none. A path is translated as soon as any name in it is. */
  translatedNames: Translations<string> | null
  translatedPaths: Translations<string> | null
  translatedSearchText: Translations<string> | null
}

type Named = Pick<CategoryNode, 'id' | 'name' | 'translatedNames'>

// These are routes of their own under /market/products.
const RESERVED_SLUGS = ['add', 'filter']

function pathUnder(parent: CategoryNode | undefined, name: string): string {
  return parent ? `${parent.path} > ${name}` : name
}

function translatedUnder(
  parent: CategoryNode | undefined,
  { name, translatedNames }: Named,
): Pick<CategoryNode, 'translatedPaths' | 'translatedSearchText'> {
  const paths = Object.keys({ ...parent?.translatedPaths, ...translatedNames }).map((language): [string, string] => {
    const names = [
      closestIn(parent?.translatedPaths, language) ?? parent?.path,
      closestIn(translatedNames, language) ?? name,
    ]
    return [language, names.filter(Boolean).join(' > ')]
  })
  if (paths.length === 0) return { translatedPaths: null, translatedSearchText: null }
  return {
    translatedPaths: Object.fromEntries(paths),
    translatedSearchText: Object.fromEntries(paths.map(([language, path]) => [language, toSearchText(path)])),
  }
}

/** A working copy of the tree. It collects the rows to write in `changed`, parents first. */
export class CategoryTree {
  readonly changed = new Map<string, CategoryNode>()
  readonly #byId = new Map<string, CategoryNode>()
  readonly #byPathKey = new Map<string, CategoryNode>()
  readonly #slugPaths = new Set<string>()

  constructor(nodes: CategoryNode[]) {
    for (const node of nodes) this.#remember(node)
  }

  get(id: string): CategoryNode | undefined {
    return this.#byId.get(id)
  }

  /** The category and everything below it, parents first. */
  branch(id: string): CategoryNode[] {
    const nodes = [...this.#byId.values()].filter((node) => node.lineage.includes(id))
    return nodes.sort((a, b) => a.lineage.length - b.lineage.length)
  }

  /** Finds "Computers > Laptop" in any letter case, creating what is missing. Errors name `field`. */
  ensurePath(path: string, field: string): CategoryNode {
    let node: CategoryNode | undefined
    for (const name of splitCategoryPath(path)) {
      if (name === '') throw invalid(field, `"${path}" has an empty name. Write a path like "Computers > Laptop".`)
      node = this.#byPathKey.get(nameKey(pathUnder(node, name))) ?? this.place(newId('cat'), name, node, field)
    }
    return node as CategoryNode
  }

  /** Adds a category, or renames or moves one together with everything below it. */
  place(
    id: string,
    name: string,
    parent: CategoryNode | undefined,
    field: string,
    translatedNames = this.get(id)?.translatedNames ?? null,
  ): CategoryNode {
    if (parent?.lineage.includes(id)) throw invalid('parentId', 'A category cannot be moved into itself.')
    const branch = this.#byId.has(id) ? this.branch(id) : []
    if (branch.length === 0 && this.#byId.size >= limits.categories) {
      throw invalid(field, `A shop can have at most ${limits.categories} categories.`)
    }
    for (const node of branch) this.#forget(node)
    const [old, ...below] = branch
    const placed = this.#write({ id, name, translatedNames }, old?.name === name ? old.slug : undefined, parent, field)
    for (const node of below) this.#write(node, node.slug, this.get(node.parentId ?? ''), field)
    return placed
  }

  #write(named: Named, oldSlug: string | undefined, parent: CategoryNode | undefined, field: string): CategoryNode {
    const { id, name, translatedNames } = named
    const path = pathUnder(parent, name)
    const lineage = [...(parent?.lineage ?? []), id]
    if (name.length > limits.name) throw invalid(field, `A category's name can have at most ${limits.name} characters.`)
    if (lineage.length > limits.categoryDepth) {
      throw invalid(field, `Categories can be nested at most ${limits.categoryDepth} deep.`)
    }
    if (this.#byPathKey.has(nameKey(path))) throw taken(field, `The category "${path}" already exists.`)
    const prefix = parent ? `${parent.slugPath}/` : ''
    const slug = uniqueSlug(
      oldSlug ?? slugify(name, 'category'),
      (candidate) => RESERVED_SLUGS.includes(candidate) || this.#slugPaths.has(prefix + candidate),
    )
    const node = {
      id,
      parentId: parent?.id ?? null,
      name,
      slug,
      path,
      slugPath: prefix + slug,
      lineage,
      nameKey: nameKey(name),
      pathKey: nameKey(path),
      searchText: toSearchText(path),
      translatedNames,
      ...translatedUnder(parent, named),
    }
    this.#remember(node)
    this.changed.set(id, node)
    return node
  }

  #remember(node: CategoryNode): void {
    this.#byId.set(node.id, node)
    this.#byPathKey.set(node.pathKey, node)
    this.#slugPaths.add(node.slugPath)
  }

  #forget(node: CategoryNode): void {
    this.#byPathKey.delete(node.pathKey)
    this.#slugPaths.delete(node.slugPath)
  }
}
