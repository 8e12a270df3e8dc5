import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { inspectImage } from '../../../src/domain/catalog/image-file'
import { inNaturalOrder } from '../../../src/domain/catalog/option-order'
import { optionChoices } from '../../../src/domain/catalog/variant-choices'
import { brandColors, contrast, WEAKEST_BACKGROUND } from '../../../src/domain/core/color'
import { errorPatterns, wording } from '../../../src/views/languages/en'
import { shopStyles } from '../../../src/views/shop/assets'

const SEEDED = { seed: 5, numRuns: 500 }

it('measures contrast as WCAG does, against the backgrounds that the stylesheet has', () => {
  expect([contrast('#000000', '#ffffff'), contrast('#767676', '#ffffff')]).toEqual([21, expect.closeTo(4.54, 2)])
  expect(shopStyles.text).toContain(`--sunken: light-dark(${WEAKEST_BACKGROUND.light}, ${WEAKEST_BACKGROUND.dark})`)
})

it("gives AA contrast whatever the shop's color", async () => {
  const color = fc.nat(0xffffff).map((value) => `#${value.toString(16).padStart(6, '0')}`)
  const isReadable = (chosen) =>
    Object.entries(brandColors(chosen)).every(
      ([scheme, { accent, fill, onFill }]) =>
        contrast(accent, WEAKEST_BACKGROUND[scheme]) >= 4.5 && contrast(fill, onFill) >= 4.5,
    )
  await fc.assert(fc.property(color, isReadable), SEEDED)
})

it('reaches any variant from any other by choosing its options from the top down', async () => {
  const combinations = fc.uniqueArray(fc.stringMatching(/^[xyz]{4}$/), { minLength: 1, maxLength: 20 })
  await fc.assert(
    fc.property(combinations, fc.nat(), fc.nat(), (codes, from, to) => {
      const variants = codes.map(([A, B, C, D]) => ({ options: { A, B, C, D } }))
      const target = variants[to % variants.length]
      let chosen = variants[from % variants.length]
      for (const row of [0, 1, 2, 3]) {
        const { name, values } = optionChoices(variants, chosen)[row]
        chosen = values.find(({ value }) => value === target.options[name]).variant
      }
      return chosen === target
    }),
    SEEDED,
  )
})

it('orders sizes by size and numbers by value', () => {
  const ordered = ['X-Small', 'S', 'Medium', 'L', 'XL', '2XL', '8', '10', 'Blue']
  expect(inNaturalOrder(ordered.toReversed(), String)).toEqual(ordered)
})

it('measures a JPEG as its EXIF orientation shows it', () => {
  const exif = 'ffe10022457869660000' + '4d4d002a00000008' + '0001011200030000000100060000' + '00000000'
  const frame = 'ffc0001108001e002803011100021100031100'
  expect(inspectImage(Uint8Array.fromHex(`ffd8${exif}${frame}ffd9`))).toEqual({
    extension: 'jpg',
    width: 30,
    height: 40,
  })
})

it('has no message name in two topics, where one would hide the other', () => {
  const files = import.meta.glob(['../../../src/views/languages/en/*.ts', '!**/index.ts'], { eager: true })
  const topics = Object.values(files).flatMap((file) => Object.entries(file))
  const errors = topics.filter(([name]) => name.endsWith('Errors'))
  const nested = Object.values(wording.order)
  const messages = topics.filter((topic) => !errors.includes(topic) && !nested.includes(topic[1]))
  const messageNames = messages.flatMap(([name, topic]) => (wording[name] === topic ? [name] : Object.keys(topic)))
  expect(messageNames.sort()).toEqual(Object.keys(wording).sort())
  expect(errors.flatMap(([, topic]) => Object.keys(topic)).sort()).toEqual(Object.keys(errorPatterns).sort())
})
