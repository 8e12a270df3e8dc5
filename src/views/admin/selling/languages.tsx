import type { FC } from 'hono/jsx'
import { primaryLanguageOf } from '../../../services/core/settings/check-selling'
import { Choices, Field } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { EditForm } from '../kit/actions'
import { Section } from '../kit/page'
import { SettingsHeader } from './links'

/** `spoken` has the tags of the languages for which the shop has wording. */
export const LanguagesPage: FC<{ spoken: string[]; form?: FormState }> = ({ spoken, form }) => {
  const { settings, paths } = useView()
  const names = new Intl.DisplayNames('en', { type: 'language' })
  const own = primaryLanguageOf(settings.locale)
  const tags = [...new Set([...spoken, ...(settings.languages ?? [])])].filter((tag) => tag !== own)
  return (
    <>
      <SettingsHeader title="Languages" />
      <EditForm action={paths.admin('settings', 'languages')} scope="settings:write" state={form}>
        <Section
          title="Languages offered"
          note={`Your own texts are in ${names.of(own)}, the language of your locale.`}
        >
          <Choices
            name="mode"
            label="What shoppers get"
            type="radio"
            chosen={[settings.languages ? 'chosen' : 'all']}
            choices={[
              { value: 'all', label: "Buttons and messages in the shopper's language, and my own texts as written" },
              { value: 'chosen', label: `Only ${names.of(own)} and the languages below, which I can translate into` },
            ]}
          />
          <Choices
            name="languages"
            label="Further languages"
            hint="Each gets addresses of its own. What you have not translated shows the original."
            type="checkbox"
            chosen={settings.languages ?? []}
            choices={tags.map((tag) => ({ value: tag, label: `${names.of(tag)} (${tag})` }))}
          />
          <Field
            name="others"
            label="Other languages"
            hint="Tags such as it or pt-BR, with commas between. Their buttons and messages are in English until a developer adds wording."
            autocomplete="off"
          />
        </Section>
      </EditForm>
    </>
  )
}
