import type { OwnPage } from '../../services/storefront/pages/schemas'
import { Checkbox, Field, Select } from '../components/form'
import { FieldRow } from './kit/actions'
import { CountField, RichTextField } from './kit/fields'
import { Badge, Facts, Panel, Time } from './kit/page'
import type { Resource } from './kit/resource'
import { SeoPanel } from './kit/seo-panel'

export const ownPageResource: Resource<OwnPage> = {
  section: 'pages',
  title: 'Pages',
  noun: 'page',
  isTranslatable: true,
  readScope: 'settings:read',
  writeScope: 'settings:write',
  note: "Published pages are linked in the shop's footer, unless you have changed it under Menus.",
  emptyHint: 'Most shops need pages for about, terms, privacy and returns.',
  consequence: 'Links to it stop working. To hide it instead, unpublish it.',
  nameLabel: 'Title',
  nameOf: ({ title }) => title,
  columns: () => [
    {
      label: 'Status',
      kind: 'plain',
      cell: ({ published }) => (published ? <Badge tone="good">Published</Badge> : <Badge>Hidden</Badge>),
    },
    { label: 'Address', kind: 'plain', cell: ({ url }) => <a href={url}>{url}</a> },
    { label: 'Changed', cell: ({ updatedAt }) => <Time at={updatedAt} /> },
  ],
  Fields: ({ item }) => (
    <>
      <Panel>
        <Field name="title" label="Title" value={item?.title} required />
        <RichTextField name="body" label="Text" rows={14} value={item?.body} />
        <FieldRow>
          <Field
            name="slug"
            label="Address"
            hint="Such as about-us. Made from the title if empty."
            value={item?.slug}
          />
          <CountField name="position" label="Position" hint="Lower comes first in the footer." value={item?.position} />
        </FieldRow>
        <Select
          name="policy"
          label="Link at the buying button"
          value={item?.policy}
          choices={[
            { value: '', label: 'No' },
            { value: 'terms', label: 'As the terms of sale' },
            { value: 'privacy', label: 'As the privacy policy' },
            { value: 'withdrawal', label: 'As the right of withdrawal' },
          ]}
        />
        <Checkbox name="published" label="Published" checked={item?.published ?? true} />
      </Panel>
      <SeoPanel item={item} />
    </>
  ),
  Side: ({ item }) => (
    <Panel>
      <Facts
        facts={[
          ['In the shop', <a href={item.url}>{item.url}</a>],
          ['Changed', <Time at={item.updatedAt} />],
        ]}
      />
    </Panel>
  ),
}
