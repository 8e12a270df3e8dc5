import { allow } from '../../http/access'
import { group } from '../../http/context'
import { downloadHeaders } from '../../http/download'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { parse, toFieldErrors } from '../../services/core/fields'
import { erasePerson, previewErasure } from '../../services/people/personal-data/erase-person'
import { exportPerson } from '../../services/people/personal-data/export-person'
import { personInput } from '../../services/people/personal-data/schemas'
import { PersonalDataPage } from '../../views/admin/personal-data'

export const personalData = group()
  .get('/', allow('customers:read'), async (c) => {
    const typed = c.req.query('email')
    const asked = typed ? personInput.safeParse({ email: typed }) : undefined
    const found = asked?.data && (await previewErasure(c.var.shop, asked.data.email))
    const error = asked?.error && toFieldErrors(asked.error)[0]?.message
    if (error) c.status(422)
    return c.render(<PersonalDataPage typed={typed} error={error} found={found} />, { title: 'Personal data' })
  })
  .get('/export', allow('customers:read'), async (c) => {
    const { email } = parse(personInput, { email: c.req.query('email') })
    const file = JSON.stringify(await exportPerson(c.var.shop, email), null, 2)
    return c.body(file, 200, downloadHeaders('application/json', 'personal-data.json'))
  })
  .post('/erase', allow('customers:write'), (c) => {
    const { shop } = c.var
    const page = shop.paths.admin('personal-data')
    return submit(c, {
      schema: personInput,
      read: (form) => ({ email: form.text('email') }),
      act: ({ email }) => erasePerson(shop, email),
      done: () => redirectWithFlash(c, page, 'The personal data was erased.'),
      again: page,
    })
  })
