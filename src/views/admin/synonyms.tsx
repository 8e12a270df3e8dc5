import type { Synonym } from '../../services/catalog/search/synonyms'
import { Field } from '../components/form'
import { Panel } from './kit/page'
import type { Resource } from './kit/resource'

export const synonymResource: Resource<Synonym> = {
  section: 'synonyms',
  title: 'Search synonyms',
  noun: 'synonym',
  readScope: 'catalog:read',
  writeScope: 'catalog:write',
  note: 'A search for any word of a set finds them all. Plurals and misspellings need no synonyms.',
  emptyHint: 'Add the words that shoppers use in place of yours, such as couch for sofa.',
  consequence: 'A search for one of these words no longer finds the others.',
  nameLabel: 'Words',
  nameOf: ({ words }) => words.join(', '),
  columns: ({ paths }) => [
    {
      label: 'Try it',
      cell: ({ words: [q] }) => <a href={paths.to('/market/products', { q })}>Search for {q}</a>,
    },
  ],
  Fields: ({ item }) => (
    <Panel>
      <Field
        name="words"
        label="Words that mean the same"
        hint="With commas between them, such as: sofa, couch, love seat."
        value={item?.words.join(', ')}
        required
      />
    </Panel>
  ),
}
