export const taxes = {}
