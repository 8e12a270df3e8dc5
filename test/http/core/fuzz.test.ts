import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { fuzz, textOf } from '../../domain/core/fuzz/fuzz'
import { backupOf, restore, rewritten } from '../../support/backups'
import { newShop } from '../../support/shop'

const OPERATORS = ['"', "'", '*', '(', ')', ':', '^', '-', '+', '%', '_', '\\', ' ', ' ', ' AND ', ' NOT ', 'NEAR(']
const WORDS = ['lamp', 'Crème', '抹茶', 'ά', '\u0301', 'AB.120', '½', 'ﷺ']
const typed = textOf([...OPERATORS, ...WORDS], 6)

it('takes any search as text, or names the field', async () => {
  const shop = await newShop()
  await fuzz(
    fc.tuple(fc.constantFrom('products', 'orders', 'customers'), typed),
    async ([list, q]) => {
      const { status, body } = await shop.api.get(`/${list}?${new URLSearchParams({ q })}`)
      if (status !== 200) expect([status, body.errors[0].field]).toEqual([422, 'q'])
    },
    60,
  )
})

it('finds a product by its own name', async () => {
  const shop = await newShop()
  await fuzz(
    typed.map((text) => `${text.replace(/[\p{Cc}\ufffe\uffff]/gu, '')} x`),
    async (name) => {
      const { id } = await shop.addProduct({ name })
      const { body } = await shop.api.get(`/products?${new URLSearchParams({ q: name })}`)
      expect(body.data.map((product) => product.id)).toContain(id)
    },
    20,
  )
})

it('refuses a backup with any bytes changed, and still restores the whole one', async () => {
  const [source, target] = [await newShop(), await newShop()]
  await source.addProduct({ name: 'Crème brûlée' })
  const backup = await backupOf(source)
  const signed = backup.lastIndexOf('{"end"')
  const edit = fc.tuple(fc.nat(), fc.nat(20), textOf(['"', '[', ']', '{', '}', ',', '\n', '\\', '1', 'null'], 3))
  await fuzz(
    edit,
    async ([place, dropped, added]) => {
      const at = place % signed
      const damaged = backup.slice(0, at) + added + backup.slice(Math.min(at + dropped, signed))
      fc.pre(damaged !== backup)
      const { status, body } = await restore(target, damaged)
      expect([status, body.detail]).toEqual([422, expect.stringContaining('Nothing was restored.')])
    },
    25,
  )
  expect((await restore(target, backup)).status).toBe(200)
})

it('restores or refuses a backup with a right checksum and any value in it, and never fails on it', async () => {
  const source = await newShop()
  await source.addProduct({ categories: ['Lights'] })
  const backup = await backupOf(source)
  const value = fc.constantFrom(null, '', 'x', '{', '[1]', -1, 1.5, 1e300, [], {})
  let target = await newShop()
  await fuzz(
    fc.tuple(fc.nat(), fc.nat(), value),
    async ([line, column, replacement]) => {
      const altered = rewritten(backup, (lines) => {
        const rows = lines.filter(Array.isArray)
        const row = rows[line % rows.length]
        row[column % row.length] = replacement
        return lines
      })
      const { status, body } = await restore(target, altered)
      if (status === 200) target = await newShop()
      else expect([status, body.code]).toEqual([422, 'invalid_backup'])
    },
    15,
  )
})
