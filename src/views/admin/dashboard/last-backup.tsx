import type { FC } from 'hono/jsx'
import { useView } from '../../view'
import { Time } from '../kit/page'

export const LastBackup: FC<{ at: string }> = ({ at }) => (
  <p class="muted">
    Last good <a href={useView().paths.admin('backup')}>backup</a>: <Time at={at} />
  </p>
)
