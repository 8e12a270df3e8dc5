import {
  createRedirect,
  deleteRedirect,
  getRedirect,
  listRedirects,
  updateRedirect,
} from '../../services/storefront/redirects/edit-redirects'
import { redirectInput, redirectQuery } from '../../services/storefront/redirects/schemas'
import { redirectResource } from '../../views/admin/redirects'
import { resourcePages } from './resource-pages'

export const redirects = resourcePages(redirectResource, {
  schemas: { query: redirectQuery, input: redirectInput, patch: redirectInput },
  list: listRedirects,
  get: getRedirect,
  create: createRedirect,
  update: updateRedirect,
  remove: deleteRedirect,
  read: (form) => ({ path: form.raw('path'), target: form.raw('target') }),
})
