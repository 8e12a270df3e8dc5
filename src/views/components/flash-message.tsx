import type { FC } from 'hono/jsx'
import { useView } from '../view'

export const FlashMessage: FC = () => {
  const { flash } = useView()
  if (!flash) return null
  return (
    <p class={`notice ${flash.kind}`} role={flash.kind === 'error' ? 'alert' : 'status'}>
      {flash.message}
    </p>
  )
}
