import { all } from '../../../db/read'
import { refused } from '../../../domain/core/errors'
import type { Draft } from '../../../domain/transfer/imports/draft'
import { finish, type ImportJob, noProblems } from '../../../domain/transfer/imports/job'
import { mergeProduct, type Planned } from '../../../domain/transfer/imports/merge-product'
import { editableTree } from '../../catalog/categories/category-tree'
import { commit, retryWhenStale } from '../../core/commit'
import { event } from '../../core/events'
import { settingsUnchanged, versionedSettings } from '../../core/settings/read-settings'
import type { Shop } from '../../core/shop'
import { auditChanges } from './audit-changes'
import { draftsOf } from './load-drafts'
import { type Change, saveChanges } from './save-changes'
import { type Step, shopUrlOf } from './step'

/** Merges again, on what is stored now. That is why a batch that is written twice changes nothing the second time. */
function changesOf(shop: Shop, products: Planned[], stored: Map<string, Draft | undefined>): Change[] {
  const merged = new Map<string, Draft>()
  for (const product of products.filter(({ id }) => stored.has(id))) {
    const current = merged.get(product.id) ?? stored.get(product.id)
    const wasDeletedMeanwhile = !current && !product.isNew
    if (!wasDeletedMeanwhile) merged.set(product.id, mergeProduct(current, product, shopUrlOf(shop), noProblems()))
  }
  return [...merged.values()]
    .map((after) => ({ before: stored.get(after.id), after }))
    .filter(({ before, after }) => before !== after)
}

/** Writes as many of the products as can be read at once, and gives the rest. */
async function writeSome(shop: Shop, job: ImportJob, products: Planned[]): Promise<Planned[]> {
  const { stored, categories, current } = await shop.db.read(
    all({ stored: draftsOf(products.map(({ id }) => id)), categories: editableTree(), current: versionedSettings }),
  )
  if (current.settings.currency !== job.currency) {
    throw refused('currency_changed', `The shop's currency is no longer ${job.currency}.`)
  }
  const changes = changesOf(shop, products, stored)
  if (changes.length > 0) {
    await commit(shop, {
      statements: [settingsUnchanged(current.version), ...saveChanges(shop, changes, categories, `Import ${job.id}`)],
      audit: auditChanges(changes, job.id),
      result: null,
    })
  }
  return products.filter(({ id }) => !stored.has(id))
}

export const writeBatch: Step = async (shop, job, { workspace }) => {
  const products = workspace.batch(++job.cursor) ?? []
  for (let rest = products; rest.length > 0; ) rest = await retryWhenStale(() => writeSome(shop, job, rest))
  job.progress.done += products.length
  if (products.length > 0 && job.progress.done < job.progress.total) return undefined
  await commit(shop, {
    statements: [event('product.imported', { importId: job.id })],
    audit: { action: 'import.finished', subjectId: job.id, after: { file: job.file?.name, ...job.counts } },
    result: null,
  })
  finish(job, 'done', shop.now())
  return undefined
}
