import type { FC } from 'hono/jsx'
import { furtherLanguages } from '../../../domain/core/translations'
import { useView } from '../../view'
import { LinkButton } from './actions'

/** Leads to a record's translations, or without an `id` to those of its kind. A shop with one language has none. */
export const TranslateLink: FC<{ kind: string; id?: string }> = ({ kind, id }) => {
  const { paths, settings } = useView()
  if (furtherLanguages(settings).length === 0) return null
  return <LinkButton href={paths.admin('translations', kind, ...(id ? [id] : []))}>Translate</LinkButton>
}
