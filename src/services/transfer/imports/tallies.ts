import type { ImportWorkspace } from '../../../db/import-workspace'

/** Counts labels across a whole file. A step's counts are kept apart until it saves them. */
export class Tallies {
  readonly #changed = new Map<string, number>()
  readonly #notes = new Map<string, string>()

  constructor(private readonly workspace: ImportWorkspace) {}

  /** Gives 1 the first time. */
  count(label: string): number {
    const count = this.get(label) + 1
    this.set(label, count)
    return count
  }

  get(label: string): number {
    return this.#changed.get(label) ?? this.workspace.tallyOf(label)
  }

  set(label: string, count: number): void {
    this.#changed.set(label, count)
  }

  /** A text that an earlier row left for later ones. */
  noteOf(label: string): string | undefined {
    return this.#notes.get(label) ?? this.workspace.noteOf(label)
  }

  note(label: string, text: string): void {
    this.#notes.set(label, text)
  }

  save(): void {
    this.workspace.saveNotes(this.#notes)
    this.workspace.saveTallies(this.#changed)
  }
}
