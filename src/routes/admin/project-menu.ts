import { can } from '../../domain/core/access'
import { scopesToOpen } from '../../http/access'
import { PROJECT_PREFIX } from '../../http/project-routes'
import type { Shop } from '../../services/core/shop'
import type { MenuEntry } from '../../views/admin/navigation'

async function entriesFor({ project, actor, log }: Shop): Promise<MenuEntry[]> {
  const [menu = [], routes] = await Promise.all([project.load('adminMenu'), project.load('adminRoutes')])
  return menu.flatMap(({ label, path, icon = 'page' }) => {
    const scopes = routes && path.startsWith('/') ? scopesToOpen(routes, path) : undefined
    if (!scopes) log('error', 'an entry of adminMenu leads to no page of adminRoutes', { label, path })
    if (!scopes?.every((scope) => can(actor, scope))) return []
    return { label, icon, section: (PROJECT_PREFIX + path).replace(/^\/|\/$/g, '') }
  })
}

/** The project's pages that this member may open. A fault in them must not take the rest of the admin down. */
export async function projectMenuOf(shop: Shop): Promise<MenuEntry[]> {
  if (!shop.project.has('adminMenu') || shop.actor.scopes.length === 0) return []
  return entriesFor(shop).catch((error: unknown) => {
    shop.log('error', 'adminMenu failed', { error })
    return []
  })
}
