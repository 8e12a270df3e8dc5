import {
  createSynonym,
  deleteSynonym,
  getSynonym,
  listSynonyms,
  synonymInput,
  updateSynonym,
} from '../../services/catalog/search/synonyms'
import { pagingSchema } from '../../services/core/paging'
import { synonymResource } from '../../views/admin/synonyms'
import { resourcePages } from './resource-pages'

export const synonyms = resourcePages(synonymResource, {
  schemas: { query: pagingSchema, input: synonymInput, patch: synonymInput },
  list: listSynonyms,
  get: getSynonym,
  create: createSynonym,
  update: updateSynonym,
  remove: deleteSynonym,
  read: (form) => ({
    words: form
      .separated('words', '\n')
      .flatMap((line) => line.split(/(?<!\d),|,(?!\d)|[，、]/))
      .map((word) => word.trim())
      .filter(Boolean),
  }),
})
