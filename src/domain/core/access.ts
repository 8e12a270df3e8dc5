import { invalid, ShopError } from './errors'

export const SCOPES = [
  'catalog:read',
  'catalog:write',
  'stock:read',
  'stock:write',
  'orders:read',
  'orders:write',
  'orders:fulfill',
  'customers:read',
  'customers:write',
  'discounts:read',
  'discounts:write',
  'settings:read',
  'settings:write',
  'audit:read',
  'outbox:read',
  'outbox:write',
  'webhooks:read',
  'webhooks:write',
  'staff:read',
  'staff:write',
  'backup:read',
  'backup:write',
] as const
export type Scope = (typeof SCOPES)[number]

export const ROLES = ['owner', 'manager', 'fulfillment', 'read_only'] as const
export type Role = (typeof ROLES)[number]

// Each of these can hand the whole shop, or its data, to someone else.
const EVERYDAY_SCOPES = SCOPES.filter((scope) => !/^(staff|webhooks|backup):/.test(scope))

export const ROLE_SCOPES: Record<Role, readonly Scope[]> = {
  owner: SCOPES,
  manager: EVERYDAY_SCOPES,
  fulfillment: ['catalog:read', 'stock:read', 'stock:write', 'orders:read', 'orders:fulfill'],
  read_only: EVERYDAY_SCOPES.filter((scope) => scope.endsWith(':read')),
}

export const ACTOR_TYPES = ['guest', 'customer', 'staff', 'key', 'operator', 'system'] as const
export type ActorType = (typeof ACTOR_TYPES)[number]

export type Actor = {
  type: ActorType
  id: string
  name: string
  scopes: readonly Scope[]
  /** A member who lacks the second factor that the shop requires. They have no scopes until they set one up. */
  mustEnroll?: boolean
}

export const GUEST: Actor = { type: 'guest', id: 'guest', name: 'Guest', scopes: [] }
export const OPERATOR: Actor = { type: 'operator', id: 'operator', name: 'Operator', scopes: SCOPES }
export const SYSTEM: Actor = { type: 'system', id: 'system', name: 'System', scopes: SCOPES }

/** The right to change something includes the right to see it. */
export function can(actor: Actor, scope: Scope): boolean {
  if (actor.scopes.includes(scope)) return true
  return scope.endsWith(':read') && actor.scopes.some((held) => held.startsWith(scope.slice(0, -'read'.length)))
}

/** An owner in person, or whoever runs the shop. A key is neither, whatever its scopes. */
export function isOwner(actor: Actor): boolean {
  return actor.type !== 'key' && SCOPES.every((scope) => can(actor, scope))
}

export function hasKey(actor: Actor): boolean {
  return actor.type === 'key' || actor.type === 'operator'
}

export function notSignedIn(): ShopError {
  return new ShopError(401, 'unauthorized', 'This needs a key: send "Authorization: Bearer KEY".')
}

export function wrongCredentials(): ShopError {
  return invalid('password', 'The email address or the password is wrong.')
}

function requireEnrolled(actor: Actor): void {
  if (!actor.mustEnroll) return
  throw new ShopError(403, 'second_factor_required', 'This shop requires a second factor. Set one up to go on.')
}

/** For what any member or key may do, whatever its scopes. */
export function requireStaff(actor: Actor): void {
  if (actor.scopes.length > 0) return
  requireEnrolled(actor)
  if (actor.type !== 'customer') throw notSignedIn()
  throw new ShopError(403, 'forbidden', "This is for the shop's staff, and not open to a customer.")
}

export function requireScope(actor: Actor, scope: Scope): void {
  if (can(actor, scope)) return
  requireEnrolled(actor)
  if (actor.type === 'guest' || actor.type === 'customer') requireStaff(actor)
  throw new ShopError(403, 'forbidden', `This needs the permission "${scope}".`)
}
