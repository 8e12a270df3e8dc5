import type { FC } from 'hono/jsx'

const DRAWINGS = {
  search: 'M4 11a7 7 0 1 0 14 0a7 7 0 1 0-14 0M16 16l4.5 4.5',
  account: 'M8 8a4 4 0 1 0 8 0a4 4 0 1 0-8 0M4.5 20.5c.5-4 3.5-5.5 7.5-5.5s7 1.5 7.5 5.5',
  cart: 'M5.5 8h13l1 12.5h-15zM9 11V6.5a3 3 0 0 1 6 0V11',
  globe: 'M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0h18M12 3c-5 5-5 13 0 18c5-5 5-13 0-18',
  arrow: 'M5 12h14M13 6l6 6-6 6',
  menu: 'M4 6.5h16M4 12h16M4 17.5h16',
  down: 'M7 10l5 5 5-5',
  check: 'M6 12.5l4 4 8-9',
  close: 'M7 7l10 10M17 7L7 17',
  filter: 'M4 7h16M7 12h10M10 17h4',
  picture: 'M4 5h16v14H4zM4 16l5-5 4 4 2-2 5 5M15 9h.1',
}

export const Icon: FC<{ name: keyof typeof DRAWINGS }> = ({ name }) => (
  <svg class={name === 'arrow' ? 'icon forward' : 'icon'} viewBox="0 0 24 24" aria-hidden="true">
    <path d={DRAWINGS[name]} />
  </svg>
)
