/** What a page can be marked as, which links it at the buying button. */
export const POLICIES = ['terms', 'privacy', 'withdrawal'] as const

export type Policy = (typeof POLICIES)[number]
