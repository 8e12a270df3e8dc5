import type { FC } from 'hono/jsx'
import type { StoredUpload } from '../../../services/catalog/images/store-upload'
import type { FormState } from '../../components/form-state'
import { ConfirmButton, EditForm } from './actions'
import { ImageFileField } from './fields'
import { IfAllowed } from './permissions'
import { toWords } from './words'

/** `name` is such as "logo". The picture is removed at `action`/delete. */
type Props = { name: string; action: string; picture: StoredUpload | null; form?: FormState }

export const PictureUpload: FC<Props> = ({ name, action, picture, form }) => (
  <>
    {picture && (
      <div class="panel-header">
        <img
          class="logo-preview"
          src={picture.url}
          alt={`The current ${name}`}
          width={picture.width}
          height={picture.height}
        />
        <IfAllowed scope="settings:write">
          <ConfirmButton action={`${action}/delete`} label="Remove" question={`Remove the ${name}?`} />
        </IfAllowed>
      </div>
    )}
    <EditForm
      action={action}
      scope="settings:write"
      state={form}
      id={name.replaceAll(' ', '-')}
      submit={`Upload ${name}`}
      upload
    >
      <ImageFileField label={picture ? `Replace the ${name}` : `${toWords(name)} file`} />
    </EditForm>
  </>
)
