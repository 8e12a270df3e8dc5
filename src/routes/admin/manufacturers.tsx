import {
  createManufacturer,
  deleteManufacturer,
  getManufacturer,
  listManufacturers,
  listUndescribedManufacturers,
  updateManufacturer,
} from '../../services/catalog/manufacturers/manufacturers'
import { manufacturerInput } from '../../services/catalog/manufacturers/schemas'
import { pagingSchema } from '../../services/core/paging'
import { manufacturerResource, UndescribedManufacturers } from '../../views/admin/manufacturers'
import { resourcePages } from './resource-pages'

export const manufacturers = resourcePages(manufacturerResource, {
  schemas: { query: pagingSchema, input: manufacturerInput, patch: manufacturerInput },
  list: listManufacturers,
  get: getManufacturer,
  create: createManufacturer,
  update: updateManufacturer,
  remove: deleteManufacturer,
  notice: async (c) => <UndescribedManufacturers names={await listUndescribedManufacturers(c.var.shop)} />,
  read: (form) => Object.fromEntries(Object.keys(manufacturerInput.shape).map((field) => [field, form.raw(field)])),
})
