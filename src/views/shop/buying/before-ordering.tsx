import type { FC } from 'hono/jsx'
import type { StoredUpload } from '../../../services/catalog/images/store-upload'
import { Checkbox } from '../../components/form'
import { Picture } from '../../components/picture'
import { useView } from '../../view'

/** It opens at full size in a new tab, since the summary is too narrow for its small print. */
export const GuaranteeNotice: FC<{ picture?: StoredUpload | null }> = ({ picture }) => {
  const { t, settings } = useView()
  if (!picture || !settings.guaranteeNotice) return null
  return (
    <p>
      <a href={picture.url} target="_blank" rel="noopener">
        <Picture image={picture} sizes="24rem" alt="" />
        {t.rights.guarantee}
        <span class="visually-hidden">{` (${t.checkout.newTab})`}</span>
      </a>
    </p>
  )
}

export const TermsBox: FC = () => {
  const { t, settings } = useView()
  if (!settings.termsTickBox) return null
  return (
    <>
      <input type="hidden" name="asksForTerms" value="true" />
      <Checkbox name="acceptsTerms" label={t.rights.acceptTerms} />
    </>
  )
}
