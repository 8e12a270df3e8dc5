import type { FC } from 'hono/jsx'
import type { Seo } from '../../../domain/core/seo'
import { Field, TextArea } from '../../components/form'
import { Panel } from './page'

export const SeoPanel: FC<{ item?: Seo }> = ({ item }) => (
  <Panel title="Search engine listing">
    <Field
      name="seoTitle"
      label="Search result heading"
      hint="About 60 characters show. Leave it empty to use the heading of the page."
      value={item?.seoTitle}
    />
    <TextArea
      name="seoDescription"
      label="Search result summary"
      hint="About 160 characters show. Leave it empty to use the start of the text."
      rows={3}
      value={item?.seoDescription}
    />
  </Panel>
)
