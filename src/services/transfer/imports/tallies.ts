import type { ImportWorkspace } from '../../../db/import-workspace'

/** Counts labels across a whole file. A step's counts are kept apart until it saves them. */
export class Tallies {
  readonly #changed = new Map<string, number>()

  constructor(private readonly workspace: ImportWorkspace) {}

  /** Gives 1 the first time. */
  count(label: string): number {
    const count = (this.#changed.get(label) ?? this.workspace.tallyOf(label)) + 1
    this.#changed.set(label, count)
    return count
  }

  save(): void {
    this.workspace.saveTallies(this.#changed)
  }
}
