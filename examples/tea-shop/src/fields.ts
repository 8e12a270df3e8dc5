import type { CustomFields } from 'edge-webstore'

export const fields: CustomFields = {
  product: [
    { key: 'garden', label: 'Garden', labels: { fr: 'Jardin' }, type: 'text', showOnPage: true },
    { key: 'steepMinutes', label: 'Minutes to steep', type: 'number', integer: true, min: 1, max: 15 },
  ],
  variant: [{ key: '_shelf', label: 'Shelf', type: 'text', hint: 'Only staff see this.' }],
  order: [{ key: 'giftMessage', label: 'Gift message', type: 'longText', maxLength: 200 }],
}
