import { can, requireScope } from '../../../domain/core/access'
import { KIND_NAMES, scopeFor } from '../../../domain/transfer/imports/kinds'
import type { Shop } from '../../core/shop'

/** For before the kind is known: refuses whoever has the right for no kind at all. */
export function requireAnyKind({ actor }: Shop, right: 'read' | 'write'): void {
  if (!KIND_NAMES.some((kind) => can(actor, scopeFor(kind, right)))) requireScope(actor, scopeFor('products', right))
}
