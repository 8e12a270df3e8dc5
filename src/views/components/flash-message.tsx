import type { FC } from 'hono/jsx'
import { useView } from '../view'

export const FlashMessage: FC = () => {
  const { flash, explain } = useView()
  if (!flash) return null
  return (
    <p class={`notice ${flash.kind}`} role={flash.kind === 'error' ? 'alert' : 'status'}>
      {flash.kind === 'error' ? explain(flash.message) : flash.message}
    </p>
  )
}
