import type { Emails } from 'edge-webstore'

export const emails: Emails = {
  order_confirmation: ({ data, letter, view }) => ({
    subject: `The kettle is on for order ${data.order.number}`,
    blocks: [...letter.blocks, { link: view.url.origin + view.paths.to('/tea-club'), label: 'See your points' }],
  }),
}
