import type { FC } from 'hono/jsx'
import type { Logo } from '../../services/catalog/images/schemas'
import { Field } from '../components/form'
import type { FormState } from '../components/form-state'
import { useView } from '../view'
import { EditForm } from './kit/actions'
import { PageHeader, Section } from './kit/page'
import { PictureUpload } from './kit/picture-upload'

export type BrandingForms = { logoForm?: FormState; colorForm?: FormState }

export const BrandingPage: FC<BrandingForms & { logo: Logo | null }> = ({ logo, logoForm, colorForm }) => {
  const { paths, settings } = useView()
  return (
    <>
      <PageHeader title="Logo and color" />
      <Section title="Logo" note="Shown at the top of every page of the shop, in place of its name.">
        <PictureUpload name="logo" action={paths.admin('branding', 'logo')} picture={logo} form={logoForm} />
      </Section>
      <Section title="Color" note="For buttons and links. The shop shades it where text would be hard to read.">
        <EditForm action={paths.admin('branding')} scope="settings:write" state={colorForm} submit="Save color">
          <Field name="color" label="Brand color" type="color" value={settings.color} />
        </EditForm>
      </Section>
    </>
  )
}
