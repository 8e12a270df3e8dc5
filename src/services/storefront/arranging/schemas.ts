import { z } from 'zod'
import { HEADINGS, isLinkAddress, PLACES, RECORDS } from '../../../domain/storefront/links'
import { id, nullableLine, requiredLine } from '../../core/fields'
import { html } from '../../core/html-field'
import { translationsInput, translationsOutput } from '../../core/translation-fields'

export const MOST = { sections: 12, products: 12, entries: 20, subEntries: 40, textLength: 10_000 }

const address = requiredLine(2_000)
  .refine(isLinkAddress, 'Must start with https://, http://, mailto: or tel:, or be a path such as /cart.')
  .meta({ example: '/market/products?inStock=true' })

const linkSchema = z
  .discriminatedUnion('type', [
    z.strictObject({ type: z.enum([...PLACES, ...HEADINGS]) }),
    z.strictObject({ type: z.enum(RECORDS), id }),
    z.strictObject({ type: z.literal('url'), url: address }),
  ])
  .meta({ id: 'Link' })

const link = linkSchema.nullable().default(null)
const words = (max: number) => nullableLine(max).default(null)
const ownId = id
  .regex(/^[\w-]+$/, 'Must be letters, digits, hyphens and underscores.')
  .optional()
  .meta({ description: 'Made if left out', example: 'spring' })
const shown = z
  .object({ name: z.string().nullable(), url: z.string().nullable() })
  .nullable()
  .meta({ description: 'What shoppers get, or null while the target is hidden. Ignored in a request' })

const entryFields = {
  id: ownId,
  label: words(60),
  link,
  shown: shown.optional(),
  translations: translationsInput({ label: nullableLine(60) }),
}
const isNamed = ({ label, link }: { label: string | null; link: { type: string } | null }): boolean =>
  label !== null || (link !== null && link.type !== 'url')
const NEEDS_LABEL = { path: ['label'], message: 'Is required for a typed address, and for an entry without a link.' }

export const subEntryInput = z.strictObject(entryFields).refine(isNamed, NEEDS_LABEL)
const entryInput = z
  .strictObject({ ...entryFields, children: z.array(subEntryInput).max(MOST.subEntries).default([]) })
  .refine(isNamed, NEEDS_LABEL)
export const menuInput = z.strictObject({ entries: z.array(entryInput).max(MOST.entries) })

const subEntrySchema = z.object({
  id: z.string(),
  label: z.string().nullable(),
  link: linkSchema.nullable(),
  shown,
  translations: entryFields.translations,
})
export const menuSchema = z
  .object({ automatic: z.boolean(), entries: z.array(subEntrySchema.extend({ children: z.array(subEntrySchema) })) })
  .meta({ id: 'Menu' })

export const announcementInput = z.strictObject({
  text: nullableLine(140).meta({ description: 'Null or empty removes the bar' }),
  link,
  translations: translationsInput({ text: nullableLine(140) }),
})
export const announcementSchema = z
  .object({
    text: z.string().nullable(),
    link: linkSchema.nullable(),
    url: z.string().nullable(),
    translations: translationsOutput({ text: z.string() }),
  })
  .meta({ id: 'Announcement' })

const picture = z.object({ url: z.string(), width: z.int(), height: z.int() })
const title = requiredLine(120)
const translatedTitle = { title: nullableLine(120) }
const translations = translationsInput(translatedTitle)

export const sectionInput = z
  .discriminatedUnion('type', [
    z.strictObject({ id: ownId, type: z.literal('welcome') }),
    z.strictObject({ id: ownId, type: z.enum(['categories', 'newest']), title: words(120), translations }),
    z.strictObject({
      id: ownId,
      type: z.literal('banner'),
      title,
      text: words(400),
      buttonLabel: words(40),
      link,
      alt: words(200),
      translations: translationsInput({
        ...translatedTitle,
        text: nullableLine(400),
        buttonLabel: nullableLine(40),
        alt: nullableLine(200),
      }),
      picture: picture
        .nullable()
        .optional()
        .meta({ description: 'Set by an upload. In a request, null removes it and anything else keeps it' }),
    }),
    z.strictObject({
      id: ownId,
      type: z.literal('products'),
      title,
      productIds: z.array(id).min(1, 'Choose at least one product.').max(MOST.products),
      translations,
    }),
    z.strictObject({
      id: ownId,
      type: z.literal('category'),
      title: words(120),
      categoryId: id,
      count: z.int().min(1).max(MOST.products).default(4),
      translations,
    }),
    z.strictObject({
      id: ownId,
      type: z.literal('text'),
      title: words(120),
      body: html.min(1).max(MOST.textLength).meta({ description: 'HTML, which is sanitized, or plain text' }),
      translations: translationsInput({ ...translatedTitle, body: html.max(MOST.textLength).nullable() }),
    }),
  ])
  .meta({ id: 'HomeSection' })

export const homeInput = z.strictObject({ sections: z.array(sectionInput).max(MOST.sections) })
export const homeSchema = z.object({ automatic: z.boolean(), sections: z.array(sectionInput) }).meta({ id: 'HomePage' })
export const draftSchema = homeSchema
  .extend({ unpublished: z.boolean().meta({ description: 'Whether there are changes that shoppers do not see yet' }) })
  .meta({ id: 'HomeDraft' })

export type SectionInput = z.output<typeof sectionInput>
export type Section = SectionInput & { id: string }
export type SectionType = Section['type']
export type ArrangedHome = { automatic: boolean; sections: Section[] }
export type HomeDraft = ArrangedHome & { unpublished: boolean }
export type EntryInput = z.output<typeof entryInput>
export type SubEntryInput = z.output<typeof subEntryInput>
export type Menu = z.output<typeof menuSchema>
export type AnnouncementInput = z.output<typeof announcementInput>
export type Announcement = z.output<typeof announcementSchema>
