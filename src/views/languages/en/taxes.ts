export const taxes = {
  vatId: 'VAT ID',
  vatIdHint: 'For businesses in other EU countries, such as FR12345678901.',
  exempt: 'This sale is exempt from tax.',
  reverseCharge: 'Reverse charge: exempt intra-Community supply. The recipient accounts for the VAT.',
  export: 'No VAT is charged: the goods are exported from the EU.',
  verified: (vatId: string): string => `The VAT ID ${vatId} is verified, so no VAT is charged.`,
  notRegistered: (vatId: string): string =>
    `The EU's register (VIES) does not know the VAT ID ${vatId}, so VAT is charged.`,
  unavailable: (vatId: string): string =>
    `The VAT ID ${vatId} could not be checked, because the EU's register (VIES) is not answering. VAT is therefore charged. You can try again in a few minutes.`,
  notChecked: (vatId: string): string =>
    `VAT was charged because the EU's register (VIES) did not answer when the VAT ID ${vatId} was checked.`,
  notApplicable: (vatId: string): string =>
    `The VAT ID ${vatId} does not change the tax. VAT is left off only for a business in another EU country, with delivery to another EU country.`,
  inShopCurrency: (total: string, tax: string, rate: string): string =>
    `Equal to ${total}, of which ${tax} is tax, at ${rate}.`,
}
