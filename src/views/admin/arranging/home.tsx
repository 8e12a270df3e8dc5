import type { FC } from 'hono/jsx'
import type { Candidate, Candidates } from '../../../services/storefront/arranging/choices'
import type { HomeDraft, Section, SectionType } from '../../../services/storefront/arranging/schemas'
import { Checkbox, Field, Select } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { ActionButton, ConfirmButton, EditForm, HistoryLink, LinkButton } from '../kit/actions'
import { CountField, RichTextField } from '../kit/fields'
import { Badge, Columns, Empty, PageHeader, Panel } from '../kit/page'
import { IfAllowed } from '../kit/permissions'
import { TranslateLink } from '../kit/translate-link'
import { Finder, LinkPicker, MoveButtons, ProductPicker } from './pickers'

export const SECTION_KINDS: Record<SectionType, { name: string; note: string }> = {
  banner: { name: 'Picture with text', note: 'A picture, a headline and a button.' },
  products: { name: 'Chosen products', note: 'Products that you pick, in your order.' },
  category: { name: 'Category', note: 'The first products of one category.' },
  text: { name: 'Text', note: 'A few words about your shop.' },
  welcome: { name: 'Welcome', note: 'Your tagline from Settings, with pictures of new products.' },
  categories: { name: 'Shop by category', note: 'Your fullest categories.' },
  newest: { name: 'New arrivals', note: 'Your newest products.' },
}

const titleOf = (section: Section): string | null => ('title' in section ? section.title : null)

const Sections: FC<{ sections: Section[]; categories: Candidate[] }> = ({ sections, categories }) => {
  const { paths } = useView()
  const nameOf = (section: Section): string | undefined =>
    titleOf(section) ?? categories.find(({ id }) => section.type === 'category' && id === section.categoryId)?.name
  if (sections.length === 0) return <Empty title="No sections">Add one to begin.</Empty>
  return (
    <ol class="arranged">
      {sections.map((section, index) => {
        const kind = SECTION_KINDS[section.type]
        const name = nameOf(section) ?? kind.name
        const address = paths.admin('home', 'sections', section.id)
        return (
          <li>
            <div>
              <span>
                <a href={address}>{name}</a>
                <small>{nameOf(section) ? kind.name : kind.note}</small>
              </span>
              <IfAllowed scope="settings:write">
                <MoveButtons address={address} name={name} index={index} count={sections.length} />
              </IfAllowed>
            </div>
          </li>
        )
      })}
    </ol>
  )
}

export const HomeEditor: FC<HomeDraft & { categories: Candidate[] }> = ({
  automatic,
  unpublished,
  sections,
  categories,
}) => {
  const { paths } = useView()
  const hasWelcome = sections.some(({ type }) => type === 'welcome')
  const adding = (
    <IfAllowed scope="settings:write">
      <Panel title="Add a section">
        <ul class="arranged">
          {Object.entries(SECTION_KINDS)
            .filter(([type]) => type !== 'welcome' || !hasWelcome)
            .map(([type, { name, note }]) => (
              <li>
                <div>
                  <span>
                    <a href={paths.admin('home', 'add', type)}>{name}</a>
                    <small>{note}</small>
                  </span>
                </div>
              </li>
            ))}
        </ul>
      </Panel>
    </IfAllowed>
  )
  return (
    <>
      <PageHeader
        title="Home page"
        badges={
          unpublished ? (
            <Badge tone="attention">Unpublished changes</Badge>
          ) : (
            <Badge tone="good">{automatic ? 'Automatic' : 'Published'}</Badge>
          )
        }
        note="Shoppers see your changes once you publish them."
      >
        <TranslateLink kind="home" />
        <HistoryLink subjectId="home" />
        <LinkButton href={paths.to('/preview')}>Preview</LinkButton>
        <IfAllowed scope="settings:write">
          {unpublished && (
            <ActionButton action={paths.admin('home', 'publish')} look="primary">
              Publish
            </ActionButton>
          )}
        </IfAllowed>
      </PageHeader>
      <Columns side={adding}>
        <Panel title="Sections">
          <Sections sections={sections} categories={categories} />
        </Panel>
        <IfAllowed scope="settings:write">
          <div class="cluster">
            {unpublished && (
              <ConfirmButton
                action={paths.admin('home', 'discard')}
                label="Discard changes"
                question="Discard your unpublished changes?"
              />
            )}
            {!automatic && (
              <ConfirmButton
                action={paths.admin('home', 'reset')}
                label="Use the automatic page"
                question="Show shoppers the automatic home page?"
                consequence="Your sections are kept as unpublished changes."
              />
            )}
          </div>
        </IfAllowed>
      </Columns>
    </>
  )
}

type FormProps = { type: SectionType; section?: Section; candidates: Candidates; state?: FormState }

const SectionFields: FC<FormProps> = ({ type, section, candidates }) => {
  const title = section && titleOf(section)
  if (type === 'welcome') return null
  if (type === 'banner') {
    const banner = section?.type === type ? section : undefined
    return (
      <>
        <Field name="title" label="Heading" value={title} required />
        <Field name="text" label="Text" value={banner?.text} />
        <LinkPicker label="Button leads to" link={banner?.link} candidates={candidates} />
        <Field
          name="buttonLabel"
          label="Button label"
          hint="If empty, the name of what it leads to."
          value={banner?.buttonLabel}
        />
        {banner?.picture && (
          <>
            <img class="banner-preview" src={banner.picture.url} alt="The banner as uploaded" />
            <Checkbox name="removePicture" label="Remove the picture" />
          </>
        )}
        <Field
          name="file"
          type="file"
          accept="image/*"
          label="Picture"
          hint="It is cropped to 4:3. About 1600 × 1200 pixels is best."
        />
        <Field name="alt" label="Picture description" hint="For shoppers who cannot see it." value={banner?.alt} />
      </>
    )
  }
  const chosen = section?.type === 'category' ? section : undefined
  return (
    <>
      <Field
        name="title"
        label="Heading"
        value={title}
        required={type === 'products'}
        hint={type === 'products' || type === 'text' ? undefined : 'If empty, the shop supplies one.'}
      />
      {type === 'text' && (
        <RichTextField name="body" label="Text" rows={8} value={section?.type === type ? section.body : ''} />
      )}
      {type === 'products' && (
        <ProductPicker chosen={section?.type === type ? section.productIds : []} candidates={candidates} />
      )}
      {type === 'category' && (
        <>
          {candidates.isPartial && <Finder label="Find a category for the list below" />}
          <Select
            name="categoryId"
            label="Category"
            value={chosen?.categoryId}
            choices={candidates.category.map(({ id, name }) => ({ value: id, label: name }))}
          />
          <CountField name="count" label="Products to show" hint="From 1 to 12." value={chosen?.count ?? 4} />
        </>
      )}
    </>
  )
}

export const SectionForm: FC<FormProps> = (props) => {
  const { paths } = useView()
  const { type, section, state } = props
  const address = section ? paths.admin('home', 'sections', section.id) : paths.admin('home', 'add', type)
  return (
    <>
      <PageHeader
        title={SECTION_KINDS[type].name}
        note={SECTION_KINDS[type].note}
        back={{ href: paths.admin('home'), label: 'Home page' }}
      >
        <IfAllowed scope="settings:write">
          {section && <ConfirmButton action={`${address}/delete`} label="Remove" question="Remove this section?" />}
        </IfAllowed>
      </PageHeader>
      <EditForm
        action={address}
        scope="settings:write"
        state={state}
        submit={section ? 'Save' : 'Add section'}
        upload={type === 'banner'}
      >
        {type !== 'welcome' && (
          <Panel>
            <SectionFields {...props} />
          </Panel>
        )}
      </EditForm>
    </>
  )
}
