/** The switches that serve consumer law, in the order in which the admin shows them. */
export const CONSUMER_RULES = {
  withdrawalForm: {
    label: 'Offer a withdrawal form',
    effect: 'Every page links to it. The buyer gets a receipt, and what has shipped becomes a return.',
  },
  termsInConfirmation: {
    label: 'Put the terms in the order confirmation',
    effect: 'The email holds your terms and withdrawal pages as they read when the order was placed.',
  },
  termsTickBox: {
    label: 'Ask buyers to tick a box for the terms',
    effect: 'The checkout page then takes no order without it.',
  },
  guaranteeNotice: {
    label: 'Show the notice of the legal guarantee',
    effect: 'The checkout page shows the picture that you upload under Consumer rules.',
  },
  lowestPriceNotice: {
    label: 'Show the lowest price of 30 days',
    effect: 'It appears beside each reduced price.',
  },
  unitPrices: {
    label: 'Show unit prices',
    effect: 'A variant that has a measure also shows its price per kilogram, liter or meter.',
  },
  productSafety: {
    label: 'Show manufacturers and warnings',
    effect: "A product's page shows its manufacturer's details and its warnings, once you have entered them.",
  },
}

export type ConsumerRule = keyof typeof CONSUMER_RULES

export const CONSUMER_RULE_NAMES = Object.keys(CONSUMER_RULES) as ConsumerRule[]
