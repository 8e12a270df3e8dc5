import type { FC } from 'hono/jsx'
import type { AttentionItem } from '../../../domain/core/attention'
import { FREE_SHIPPING } from '../../../services/dashboard/selling-attention'
import { useView } from '../../view'
import { Panel } from '../kit/page'
import { StarterShippingActions } from '../starter-shipping'

export const Attention: FC<{ items: AttentionItem[] }> = ({ items }) => (
  <Panel title="Needs attention">
    <ul class="attention">
      {items.map(({ code, message, url }) => (
        <li class="notice warning with-actions">
          <a href={url}>{message}</a>
          {code === FREE_SHIPPING && <StarterShippingActions canDelete back={useView().paths.admin()} />}
        </li>
      ))}
    </ul>
  </Panel>
)
