import type { Variables } from './dev-vars.ts'
import { announce, withBasePath } from './local-shop.ts'
import { report } from './output.ts'
import type { Project } from './project.ts'

export type Listening = { ip: string; port: number; protocol?: string; publicOrigin?: string }

function originOf({ ip, port, protocol = 'http' }: Listening): string {
  const address = ip.replace(/^\[|\]$/g, '')
  const isWildcard = ['0.0.0.0', '::', '*'].includes(address)
  const host = isWildcard ? 'localhost' : address.replace(/.*:.*/, '[$&]')
  return `${protocol}://${host}:${port}`
}

/** Tells the user, and the other commands, where a shop that has just started is. */
export async function welcome(
  project: Project,
  listening: Listening,
  variables: Variables,
  keySource: string,
): Promise<void> {
  const { ADMIN_API_KEY: key, BASE_PATH = '', SHOP_HOSTS } = variables
  const origin = originOf(listening)
  const basePath = `/${BASE_PATH}`.replace(/\/+/g, '/').replace(/\/$/, '')
  const firstHost = SHOP_HOSTS?.split(/[\s,]+/).find((host) => host.endsWith('.localhost'))
  const shopOrigin = firstHost ? origin.replace(/\/\/.*:/, `//${firstHost}:`) : origin
  const url = basePath || firstHost ? shopOrigin + basePath : await withBasePath(origin).catch(() => origin)
  announce(project, { url, key })

  const shown = listening.publicOrigin ? listening.publicOrigin + basePath : url
  report(`
  Shop    ${shown}${shown === url ? '' : `, through a proxy to ${origin}`}
  Admin   ${shown}/admin
  API     ${shown}/api/v1/docs

  To sign in for the first time, open the admin and create your account
  with the ADMIN_API_KEY ${keySource}.
`)
}
