import type { Hono } from 'hono'
import { z } from 'zod'
import { found } from '../../domain/core/errors'
import { toParagraphs } from '../../domain/core/html'
import { furtherLanguages, type Translations } from '../../domain/core/translations'
import { allow } from '../../http/access'
import { type AppEnv, type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import type { FormReader } from '../../http/form-reader'
import { submit } from '../../http/forms'
import { HTML_FORM_BODY } from '../../http/uploads'
import { pagingSchema } from '../../services/core/paging'
import { announcementSheets, menuSheets, sectionSheets } from '../../services/storefront/translating/arrangement-sheets'
import { paymentSheets, shippingSheets } from '../../services/storefront/translating/checkout-sheets'
import { categorySheets, pageSheets, productSheets } from '../../services/storefront/translating/record-sheets'
import { listProgress, patchOf, type Sheet, type SheetKind } from '../../services/storefront/translating/sheet'
import { fieldNameOf, NoLanguages, TranslationForm, TranslationList } from '../../views/admin/translations'
import type { FormState } from '../../views/components/form-state'
import { validListQuery } from './handlers'

const KINDS = {
  products: productSheets,
  categories: categorySheets,
  pages: pageSheets,
  menus: menuSheets,
  home: sectionSheets,
  announcement: announcementSheets,
  'shipping-methods': shippingSheets,
  payments: paymentSheets,
}
const PAGE = { title: 'Translations' }

/** The one that the address names, or else the first. Undefined in a shop with one language. */
async function languageOf(c: Context): Promise<string | undefined> {
  const languages = furtherLanguages(await c.var.shop.settings())
  const named = c.req.query('into')
  return named
    ? found(
        languages.find((language) => language === named),
        'The language',
      )
    : languages[0]
}

/** A text that the form did not show stays as it is. */
function readTexts(form: FormReader, { texts }: Sheet): object {
  const sent = texts.filter((text) => form.list(fieldNameOf(text)).length > 0)
  return patchOf(
    sent.map((text) => {
      const typed = form.raw(fieldNameOf(text)).trim()
      // The visual editor leaves a line break behind when it is emptied.
      const html = (): string => (/^(?:<\/?(?:p|div|br)>|\s)*$/.test(typed) ? '' : toParagraphs(typed))
      return [text.path, text.format === 'html' ? html() : typed]
    }),
  )
}

function fieldNamesOf({ texts }: Sheet, language: string): Record<string, string> {
  const names = texts.flatMap((text) => {
    const path = ['translations', language, ...text.path].join('.')
    // What is wrong with an option as a whole shows beside its name.
    return [path, path.replace(/\.name$/, '')].map((field) => [field, fieldNameOf(text)])
  })
  return Object.fromEntries(names)
}

function listOf(section: string, kind: SheetKind): Hono<AppEnv> {
  return group().get('/', allow(kind.readScope), validListQuery(pagingSchema), async (c) => {
    const language = await languageOf(c)
    if (!language) return c.render(<NoLanguages />, PAGE)
    const onlyMissing = c.req.query('show') === 'missing'
    const page = await listProgress(c.var.shop, kind, { ...c.req.valid('query'), language, onlyMissing })
    return c.render(<TranslationList kinds={KINDS} section={section} language={language} page={page} />, PAGE)
  })
}

function pagesOf(section: string, kind: SheetKind): Hono<AppEnv> {
  async function showForm(c: Context, id: string, form?: FormState): Promise<Response> {
    const sheet = await kind.get(c.var.shop, id)
    const language = await languageOf(c)
    return c.render(
      language ? (
        <TranslationForm kind={kind} section={section} sheet={sheet} language={language} form={form} />
      ) : (
        <NoLanguages />
      ),
      PAGE,
    )
  }
  return group()
    .route('/', listOf(section, kind))
    .get('/:id', allow(kind.readScope), (c) => showForm(c, c.req.param('id')))
    .post('/:id', allow(kind.writeScope, HTML_FORM_BODY), async (c) => {
      const { shop } = c.var
      const id = c.req.param('id')
      const sheet = await kind.get(shop, id)
      const language = found(await languageOf(c), 'The language')
      const address = `${shop.paths.admin('translations', section, id)}?into=${language}`
      return submit(c, {
        schema: z.object({ translations: sheet.input }),
        read: (form) => ({ translations: { [language]: readTexts(form, sheet) } }),
        fieldNames: fieldNamesOf(sheet, language),
        act: ({ translations }) => sheet.save(shop, translations as Translations<never>),
        done: () => redirectWithFlash(c, address, 'The translation was saved.'),
        again: (form) => showForm(c, id, form),
      })
    })
}

export const translations = group().route('/', listOf('products', productSheets))
for (const [section, kind] of Object.entries(KINDS)) translations.route(`/${section}`, pagesOf(section, kind))
