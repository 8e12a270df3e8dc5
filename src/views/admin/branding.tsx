import type { FC } from 'hono/jsx'
import type { Logo } from '../../services/catalog/images/schemas'
import { Field } from '../components/form'
import type { FormState } from '../components/form-state'
import { useView } from '../view'
import { ConfirmButton, EditForm } from './kit/actions'
import { ImageFileField } from './kit/fields'
import { PageHeader, Section } from './kit/page'
import { IfAllowed } from './kit/permissions'

export type BrandingForms = { logoForm?: FormState; colorForm?: FormState }

export const BrandingPage: FC<BrandingForms & { logo: Logo | null }> = ({ logo, logoForm, colorForm }) => {
  const { paths, settings } = useView()
  return (
    <>
      <PageHeader title="Logo and color" />
      <Section title="Logo" note="Shown at the top of every page of the shop, in place of its name.">
        {logo && (
          <div class="panel-header">
            <img class="logo-preview" src={logo.url} alt="The current logo" width={logo.width} height={logo.height} />
            <IfAllowed scope="settings:write">
              <ConfirmButton
                action={paths.admin('branding', 'logo', 'delete')}
                label="Remove"
                question="Remove the logo?"
              />
            </IfAllowed>
          </div>
        )}
        <EditForm
          action={paths.admin('branding', 'logo')}
          scope="settings:write"
          state={logoForm}
          id="logo"
          submit="Upload logo"
          upload
        >
          <ImageFileField label={logo ? 'Replace the logo' : 'Logo file'} />
        </EditForm>
      </Section>
      <Section title="Color" note="For buttons and links. The shop shades it where text would be hard to read.">
        <EditForm action={paths.admin('branding')} scope="settings:write" state={colorForm} submit="Save color">
          <Field name="color" label="Brand color" type="color" value={settings.color} />
        </EditForm>
      </Section>
    </>
  )
}
