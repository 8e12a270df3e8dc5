// The pages below Settings.

import { found } from '../../domain/core/errors'
import { isCurrency } from '../../domain/core/money'
import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import type { FormReader } from '../../http/form-reader'
import { submit } from '../../http/forms'
import { UPLOAD_BODY, uploadsOf } from '../../http/uploads'
import { guaranteeNotices, noticeFor } from '../../services/catalog/images/guarantee-notices'
import { deletePicture, setPicture } from '../../services/catalog/images/single-pictures'
import { primaryLanguageOf } from '../../services/core/settings/check-selling'
import { CONSUMER_RULE_NAMES } from '../../services/core/settings/consumer-rules'
import { currencyInput, removeCurrency, saveCurrency } from '../../services/core/settings/edit-currencies'
import { type Settings, settingsPatch } from '../../services/core/settings/schemas'
import { updateSettings } from '../../services/core/settings/update-settings'
import { CurrenciesPage } from '../../views/admin/selling/currencies'
import { LanguagesPage } from '../../views/admin/selling/languages'
import { ABROAD_SWITCHES, AbroadPage, ConsumerRulesPage, type RulesForms } from '../../views/admin/selling/switches'
import type { FormState } from '../../views/components/form-state'
import { languagesOf } from '../../views/languages'
import { press } from './handlers'

const RATE_DECIMALS = 9

type Show = (c: Context, form?: FormState) => Promise<Response>

const address = (c: Context, page: string): string => c.var.shop.paths.admin('settings', page)

const showCurrencies: Show = async (c, form) => {
  const { currencies } = await c.var.shop.settings()
  const wanted = c.req.param('code')
  const listed = currencies.find(({ code }) => code === wanted)
  const edited = wanted ? found(listed, 'The currency') : undefined
  return c.render(<CurrenciesPage edited={edited} form={form} />, { title: 'Currencies' })
}

function readCurrency(form: FormReader, settings: Settings): object {
  const code = form.raw('code').toUpperCase()
  return {
    code,
    rate: form.decimal('rate', RATE_DECIMALS, settings.locale),
    roundTo: isCurrency(code) ? form.money('roundTo', { ...settings, currency: code }) : undefined,
  }
}

function submitCurrency(c: Context): Promise<Response> {
  const { shop } = c.var
  return submit(c, {
    schema: currencyInput,
    read: async (form) => readCurrency(form, await shop.settings()),
    act: (input) => saveCurrency(shop, input, c.req.param('code')),
    done: () => redirectWithFlash(c, address(c, 'currencies'), 'The currency was saved.'),
    again: (form) => showCurrencies(c, form),
  })
}

const showLanguages: Show = async (c, form) => {
  const { languages } = await (await languagesOf(c.var.shop.project)).load('en')
  const spoken = languages.map(({ language }) => language)
  return c.render(<LanguagesPage spoken={spoken} form={form} />, { title: 'Languages' })
}

function readLanguages(form: FormReader, { locale, languages: before }: Settings): object {
  const further = [...form.list('languages'), ...form.separated('others')]
  // Ticking a first language says what is wanted, even if the choice above it was left as it was.
  if (form.text('mode') !== 'chosen' && (before || further.length === 0)) return { languages: null }
  const own = primaryLanguageOf(locale)
  const hasFormOfOwn = before && !before.includes(own) && further.some((tag) => primaryLanguageOf(tag) === own)
  return { languages: hasFormOfOwn ? further : [own, ...further] }
}

const showAbroad: Show = (c, form) => c.render(<AbroadPage form={form} />, { title: 'Tax and addresses abroad' })

async function showRules(c: Context, forms: RulesForms = {}): Promise<Response> {
  const { shop } = c.var
  const notices = await shop.db.read(guaranteeNotices(shop))
  const { languages: spoken } = await (await languagesOf(shop.project)).load('en')
  const { languages, locale } = await shop.settings()
  const offered = (languages ?? spoken.map(({ language }) => language)).map(primaryLanguageOf)
  const further = offered.filter((language) => language !== primaryLanguageOf(locale))
  return c.render(<ConsumerRulesPage notices={notices} languages={further} {...forms} />, { title: 'Consumer rules' })
}

function changedSwitches(form: FormReader, names: readonly string[]): object {
  const changed = names.filter((name) => form.checked(name) !== form.checked(`${name}Was`))
  return Object.fromEntries(changed.map((name) => [name, form.checked(name)]))
}

function save(c: Context, show: Show, read: (form: FormReader, settings: Settings) => object): Promise<Response> {
  const { shop } = c.var
  return submit(c, {
    schema: settingsPatch,
    read: async (form) => read(form, await shop.settings()),
    fieldNames: { languages: 'others' },
    act: (patch) => updateSettings(shop, patch),
    done: () => redirectWithFlash(c, new URL(c.req.url).pathname, 'The settings were saved.'),
    again: (form) => show(c, form),
  })
}

const [reader, writer] = [allow('settings:read'), allow('settings:write')]

export const sellingSettings = group()
  .get('/currencies', reader, (c) => showCurrencies(c))
  .post('/currencies', writer, submitCurrency)
  .get('/currencies/:code', reader, (c) => showCurrencies(c))
  .post('/currencies/:code', writer, submitCurrency)
  .post('/currencies/:code/delete', writer, (c) =>
    press(c, () => removeCurrency(c.var.shop, c.req.param('code')), {
      message: 'The currency was removed.',
      from: address(c, 'currencies'),
    }),
  )
  .get('/languages', reader, (c) => showLanguages(c))
  .post('/languages', writer, (c) => save(c, showLanguages, readLanguages))
  .get('/abroad', reader, (c) => showAbroad(c))
  .post('/abroad', writer, (c) => save(c, showAbroad, (form) => changedSwitches(form, ABROAD_SWITCHES)))
  .get('/consumer-rules', reader, (c) => showRules(c))
  .post('/consumer-rules', writer, (c) =>
    save(
      c,
      (_, form) => showRules(c, { form }),
      (form) => changedSwitches(form, CONSUMER_RULE_NAMES),
    ),
  )
  .on('POST', ['/consumer-rules/notice', '/consumer-rules/notices/:lang'], allow('settings:write', UPLOAD_BODY), (c) =>
    submit(c, {
      act: async (_, form) => setPicture(c.var.shop, noticeFor(c.req.param('lang')), (await uploadsOf(form))[0].bytes),
      done: () => redirectWithFlash(c, address(c, 'consumer-rules'), 'The notice was saved.'),
      again: (noticeForm) => showRules(c, { noticeForm, noticeLanguage: c.req.param('lang') }),
    }),
  )
  .on('POST', ['/consumer-rules/notice/delete', '/consumer-rules/notices/:lang/delete'], writer, (c) =>
    press(c, () => deletePicture(c.var.shop, noticeFor(c.req.param('lang'))), {
      message: 'The notice was removed.',
      from: address(c, 'consumer-rules'),
    }),
  )
