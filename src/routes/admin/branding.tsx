import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { UPLOAD_BODY, uploadsOf } from '../../http/uploads'
import { deleteLogo, getLogo, setLogo } from '../../services/catalog/images/edit-logo'
import { settingsPatch } from '../../services/core/settings/schemas'
import { updateSettings } from '../../services/core/settings/update-settings'
import { type BrandingForms, BrandingPage } from '../../views/admin/branding'
import { press } from './handlers'

async function show(c: Context, forms: BrandingForms = {}): Promise<Response> {
  return c.render(<BrandingPage logo={await getLogo(c.var.shop)} {...forms} />, { title: 'Logo and color' })
}

const address = (c: Context): string => c.var.shop.paths.admin('branding')

export const branding = group()
  .get('/', allow('settings:read'), (c) => show(c))
  .post('/', allow('settings:write'), (c) =>
    submit(c, {
      schema: settingsPatch,
      read: (form) => ({ color: form.raw('color') }),
      act: (patch) => updateSettings(c.var.shop, patch),
      done: () => redirectWithFlash(c, address(c), 'The color was saved.'),
      again: (colorForm) => show(c, { colorForm }),
    }),
  )
  .post('/logo', allow('settings:write', UPLOAD_BODY), (c) =>
    submit(c, {
      act: async (_, form) => setLogo(c.var.shop, (await uploadsOf(form))[0].bytes),
      done: () => redirectWithFlash(c, address(c), 'The logo was saved.'),
      again: (logoForm) => show(c, { logoForm }),
    }),
  )
  .post('/logo/delete', allow('settings:write'), (c) =>
    press(c, () => deleteLogo(c.var.shop), { message: 'The logo was removed.', from: address(c) }),
  )
