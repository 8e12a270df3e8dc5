import type { FC } from 'hono/jsx'
import { useView } from '../view'
import { LinkButton } from './kit/actions'
import { IfAllowed } from './kit/permissions'

export const PersonalDataLink: FC<{ email?: string }> = ({ email }) => (
  <IfAllowed scope="orders:read">
    <LinkButton href={useView().paths.to('/admin/personal-data', { email })}>Personal data</LinkButton>
  </IfAllowed>
)
