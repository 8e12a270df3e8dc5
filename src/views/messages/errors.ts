// Services word their errors in English, for the API and the admin. These are the ones that a shopper can meet.
import { BUYING_ERRORS } from './buying-errors'
import type { Language, Translation } from './define'

/** `$1` stands for what a pattern's first group matched. The first row that fits is used. */
const ERRORS: Translation[] = [
  ...BUYING_ERRORS,
  ['Is required.', 'Bitte ausfüllen.', '此项为必填项。'],
  [
    'This link has expired or has already been used.',
    'Dieser Link ist abgelaufen oder wurde schon benutzt.',
    '此链接已过期或已被使用。',
  ],
  [
    /^Card payment is not available right now.+$/,
    'Kartenzahlung ist gerade nicht möglich; es wurde nichts abgebucht. Versuchen Sie es erneut oder zahlen Sie anders.',
    '目前无法使用银行卡付款，未扣除任何费用。请重试或改用其他方式付款。',
  ],
  [
    /^This amount is too small to pay by card.+$/,
    'Der Betrag ist für eine Kartenzahlung zu klein. Legen Sie mehr in den Warenkorb oder zahlen Sie anders.',
    '金额过低，无法用银行卡付款。请添加商品或改用其他方式付款。',
  ],
  [
    /^This amount cannot be paid by card.+$/,
    'Dieser Betrag lässt sich nicht mit Karte zahlen. Bitte zahlen Sie anders.',
    '此金额无法用银行卡支付，请改用其他方式付款。',
  ],
  ['Is not valid.', 'Ist ungültig.', '内容无效。'],
  ['Is too long.', 'Ist zu lang.', '内容过长。'],
  ['Must be an email address.', 'Muss eine E-Mail-Adresse sein.', '请输入有效的电子邮箱地址。'],
  ['Must be a whole number.', 'Muss eine ganze Zahl sein.', '必须是整数。'],
  ['Must be a single line.', 'Darf nur eine Zeile haben.', '只能填写一行。'],
  ['Contains a control character.', 'Enthält ein Steuerzeichen.', '含有控制字符。'],
  [/^Must have at least ([\d,]+) characters\.$/, 'Muss mindestens $1 Zeichen haben.', '至少需要 $1 个字符。'],
  [/^Must have at most ([\d,]+) characters\.$/, 'Darf höchstens $1 Zeichen haben.', '最多 $1 个字符。'],
  [
    /^Must be a whole number from ([\d,]+) to ([\d,]+)\.$/,
    'Muss eine ganze Zahl von $1 bis $2 sein.',
    '必须是 $1 到 $2 之间的整数。',
  ],
  [/^Must be at least ([\d,]+)\.$/, 'Muss mindestens $1 sein.', '不能小于 $1。'],
  [/^Must be at most ([\d,]+)\.$/, 'Darf höchstens $1 sein.', '不能大于 $1。'],
  [/^Must be one of: (.+)\.$/, 'Erlaubt sind: $1.', '只能是以下之一：$1。'],
  [/^Must be a two-letter ISO 3166 .+$/, 'Bitte wählen Sie ein Land.', '请选择国家或地区。'],
  [/^.+ was not found\.$/, 'Das Gesuchte wurde nicht gefunden.', '未找到所需内容。'],
  [
    /^Too many attempts\. Try again in (\d+) seconds\.$/,
    'Zu viele Versuche. Versuchen Sie es in $1 Sekunden erneut.',
    '尝试次数过多，请在 $1 秒后重试。',
  ],
  [
    'This form was sent from another site, so it was refused.',
    'Dieses Formular kam von einer anderen Website und wurde abgelehnt.',
    '此表单来自其他网站，已被拒绝。',
  ],
  [
    'Something else changed this at the same moment. Try again.',
    'Das wurde gleichzeitig an anderer Stelle geändert. Bitte versuchen Sie es erneut.',
    '此内容刚刚在别处被修改，请重试。',
  ],
  [
    'Something went wrong on our side. Please try again.',
    'Bei uns ist etwas schiefgegangen. Bitte versuchen Sie es erneut.',
    '我们这边出了点问题，请重试。',
  ],
]

/** By the last part of a field's name, for the list of errors above a form. */
const FIELDS: Translation[] = [
  ['Name', 'Name', '姓名'],
  ['Email', 'E-Mail', '电子邮箱'],
  ['Password', 'Passwort', '密码'],
  ['Current password', 'Aktuelles Passwort', '当前密码'],
  ['Note', 'Nachricht', '留言'],
  ['Phone', 'Telefon', '电话'],
  ['Line 1', 'Adresse', '地址'],
  ['Line 2', 'Adresszusatz', '地址补充'],
  ['City', 'Ort', '城市'],
  ['Region', 'Region', '省/州'],
  ['Postal code', 'Postleitzahl', '邮政编码'],
  ['Country', 'Land', '国家或地区'],
  ['Quantity', 'Menge', '数量'],
  ['Discount code', 'Rabattcode', '优惠码'],
  ['Shipping method id', 'Versandart', '配送方式'],
  ['Payment method', 'Zahlungsart', '付款方式'],
]

function lookUp(table: Translation[], text: string, language: Language): string {
  if (language === 'en') return text
  const row = table.find(([english]) => (typeof english === 'string' ? english === text : english.test(text)))
  return row ? text.replace(row[0], row[language === 'de' ? 1 : 2]) : text
}

/** An error without a translation stays English, which still names its cause. */
export function translateError(message: string, language: Language): string {
  return lookUp(ERRORS, message, language)
}

/** `shippingAddress.postalCode` is "Postal code". */
export function fieldLabel(field: string, language: Language): string {
  const words = (field.split('.').findLast((part) => !/^\d+$/.test(part)) ?? '').replace(/([a-z])([A-Z0-9])/g, '$1 $2')
  return lookUp(FIELDS, words.charAt(0).toUpperCase() + words.slice(1).toLowerCase(), language)
}
