import type { rights as english } from '../en/rights'

export const rights: typeof english = {
  withdraw: 'Vertrag widerrufen',
  lead: 'Hier können Sie eine Bestellung widerrufen. Sie brauchen kein Konto und müssen keinen Grund angeben.',
  orderNumber: 'Bestellnummer',
  orderNumberHint: 'Sie steht in Ihrer Bestellbestätigung.',
  emailHint: 'Die Adresse, mit der Sie bestellt haben. Dorthin geht die Eingangsbestätigung.',
  items: 'Artikel (optional)',
  itemsHint: 'Lassen Sie das Feld leer, um die ganze Bestellung zu widerrufen.',
  review: 'Weiter',
  confirm: 'Widerruf bestätigen',
  change: 'Angaben ändern',
  declaration: 'Hiermit widerrufe ich den Vertrag über diese Bestellung.',
  concerns: 'Betrifft',
  wholeOrder: 'Die ganze Bestellung',
  received: 'Ihr Widerruf ist bei uns eingegangen',
  receivedLead: 'Sie haben den Widerruf Ihres Vertrags mit diesen Angaben erklärt.',
  receivedAt: 'Eingegangen am',
  receiptFollows:
    'Wenn Sie mit dieser E-Mail-Adresse bei uns bestellt haben, erhalten Sie eine Eingangsbestätigung. Kommt keine an, speichern oder drucken Sie diese Seite und wenden Sie sich an uns.',
  whatNext: 'Wir melden uns wegen der Rücksendung und der Erstattung. Bitte bewahren Sie diese E-Mail auf.',
  guarantee: 'Mitteilung zur gesetzlichen Gewährleistung',
  acceptTerms: 'Ich habe die Allgemeinen Geschäftsbedingungen gelesen und akzeptiere sie.',
  termsAsOf: (date) => `Es folgen unsere Bedingungen, wie sie bei Ihrer Bestellung am ${date} galten.`,
}
