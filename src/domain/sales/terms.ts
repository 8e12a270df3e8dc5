export const TERMS_NOT_ACCEPTED = 'Tick this box to place your order.'
