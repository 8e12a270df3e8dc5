import type { returns as english } from '../en/returns'

export const returns: typeof english = {
  ask: 'Artikel zurücksenden',
  askHint: (days) =>
    `Sie können eine Rücksendung bis ${days} ${days === 1 ? 'Tag' : 'Tage'} nach dem Versand anfragen.`,
  quantityOf: (name, most) => `${name} (höchstens ${most})`,
  reason: 'Grund',
  reasonHint: 'Schreiben Sie uns auch, wenn Sie statt einer Erstattung einen Umtausch möchten.',
  send: 'Rücksendung anfragen',
  nothingToReturn: 'Aus dieser Bestellung lässt sich hier nichts zurücksenden. Wenden Sie sich bei Problemen an uns.',
  back: 'Zurück zur Bestellung',
  title: (date) => `Rücksendung vom ${date}`,
  status: {
    requested: 'Angefragt',
    approved: 'Angenommen',
    received: 'Eingegangen',
    completed: 'Abgeschlossen',
    declined: 'Abgelehnt',
    canceled: 'Storniert',
  },
  says: {
    requested: 'Wir haben Ihre Anfrage erhalten. Bitte warten Sie mit dem Versand auf unsere Antwort.',
    approved: 'Bitte senden Sie diese Artikel an uns zurück.',
    received: 'Ihre Artikel sind angekommen. Wir melden uns wegen der Erstattung oder des Ersatzes.',
    completed: 'Diese Rücksendung ist abgeschlossen.',
    declined: 'Wir können diese Rücksendung nicht annehmen.',
    canceled: 'Diese Rücksendung wurde storniert. Bitte senden Sie die Artikel nicht ab.',
  },
  receivedCount: (count) => `${count} eingegangen`,
  refund: (amount) => `Ihre Erstattung beträgt ${amount}.`,
  replacements: 'Im Umtausch erhalten Sie:',
  subject: (order, status) => `Ihre Rücksendung zur Bestellung Nr. ${order}: ${status}`,
}
