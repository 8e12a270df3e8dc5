import type { Child, FC } from 'hono/jsx'
import { can, type Scope } from '../../../domain/core/access'
import { useView } from '../../view'

type Gated = { scope: Scope; children?: Child }

export function useCan(scope: Scope): boolean {
  return can(useView().actor, scope)
}

/** Hides what the viewer could not use. The route still has to refuse it. */
export const IfAllowed: FC<Gated> = ({ scope, children }) => <>{useCan(scope) ? children : null}</>

/** A link for those who may follow it, and plain text for the rest. */
export const LinkIfAllowed: FC<Gated & { href: string }> = ({ scope, href, children }) =>
  useCan(scope) ? <a href={href}>{children}</a> : <span>{children}</span>
