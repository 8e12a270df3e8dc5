import type { Draft } from '../../../domain/transfer/imports/draft'
import type { AuditEntry } from '../../core/audit/record-audit'
import type { Change } from './save-changes'

function detailsOf({ variants: _variants, images, ...details }: Draft): object {
  return { ...details, images: images.map(({ url, alt }) => ({ url, alt })) }
}

/** An update is recorded field by field. A new product is recorded by name, or the log would be a second catalog. */
export function auditChanges(changes: Change[], importId: string): AuditEntry[] {
  return changes.flatMap(({ before, after }): AuditEntry[] => {
    const subjectId = after.id
    if (!before) return [{ action: 'product.created', subjectId, after: { name: after.name, importId } }]
    const variants = after.variants.flatMap((variant, at): AuditEntry[] => {
      const old = before.variants[at]
      if (old === variant) return []
      const action = old ? 'variant.updated' : 'variant.created'
      return [{ action, subjectId: variant.id, before: old, after: { ...variant, productId: subjectId, importId } }]
    })
    const [old, now] = [detailsOf(before), detailsOf(after)]
    if (JSON.stringify(old) === JSON.stringify(now)) return variants
    return [{ action: 'product.updated', subjectId, before: old, after: { ...now, importId } }, ...variants]
  })
}
