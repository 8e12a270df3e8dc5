import { DISCOUNT_MESSAGES } from '../../domain/sales/discounts'
import { REGION_NEEDED } from '../../domain/sales/tax'
import type { Translation } from './define'

export const BUYING_ERRORS: Translation[] = [
  [DISCOUNT_MESSAGES.unknown, 'Dieser Code ist ungültig.', '此优惠码无效。'],
  [DISCOUNT_MESSAGES.not_started, 'Dieser Code gilt noch nicht.', '此优惠码尚未生效。'],
  [DISCOUNT_MESSAGES.ended, 'Dieser Code ist abgelaufen.', '此优惠码已过期。'],
  [DISCOUNT_MESSAGES.used_up, 'Dieser Code ist aufgebraucht.', '此优惠码已被用完。'],
  [DISCOUNT_MESSAGES.already_used, 'Sie haben diesen Code schon eingelöst.', '您已使用过此优惠码。'],
  [
    DISCOUNT_MESSAGES.below_minimum,
    'Der Mindestbestellwert für diesen Code ist nicht erreicht.',
    '未达到此优惠码的最低消费金额。',
  ],
  [
    DISCOUNT_MESSAGES.not_applicable,
    'Dieser Code gilt für keinen Artikel im Warenkorb.',
    '此优惠码不适用于购物车中的商品。',
  ],
  [
    REGION_NEEDED,
    'Bitte Bundesland, Bundesstaat oder Provinz angeben. Die Steuer hängt davon ab.',
    '请填写省、州或地区，税费取决于此项。',
  ],
  ['This item is sold out.', 'Dieser Artikel ist ausverkauft.', '此商品已售罄。'],
  [/^Only (\d+) left\.$/, 'Nur noch $1 verfügbar.', '仅剩 $1 件。'],
  [
    /^Only (\d+) left, and your cart has (\d+) already\.$/,
    'Nur noch $1 verfügbar, und $2 liegen schon in Ihrem Warenkorb.',
    '仅剩 $1 件，您的购物车中已有 $2 件。',
  ],
  [
    /^One buyer can have at most (\d+) items in unpaid orders\..+$/,
    'Unbezahlte Bestellungen dürfen zusammen höchstens $1 Artikel umfassen. Bestellen Sie weniger, bezahlen oder stornieren Sie eine frühere Bestellung, oder wenden Sie sich an uns.',
    '每位顾客的未付款订单最多可包含 $1 件商品。请减少数量、支付或取消之前的订单，或与我们联系。',
  ],
  [
    'This order has been paid for or shipped. Contact us to cancel it.',
    'Diese Bestellung ist schon bezahlt oder versandt. Wenden Sie sich zum Stornieren bitte an uns.',
    '此订单已付款或已发货。如需取消，请与我们联系。',
  ],
  [
    'This shop is not taking payments at the moment.',
    'Dieser Shop nimmt zurzeit keine Zahlungen an.',
    '本店暂时无法收款。',
  ],
  [/^This shop does not offer ".+$/, 'Diese Zahlungsart wird nicht angeboten.', '本店不提供此付款方式。'],
  ['Is not a variant that is for sale.', 'Dieser Artikel ist nicht erhältlich.', '此商品已下架。'],
  [
    /^A cart can have at most (\d+) lines\.$/,
    'Ein Warenkorb fasst höchstens $1 Positionen.',
    '购物车最多可放 $1 种商品。',
  ],
  [
    'No shipping method can take this cart to that address.',
    'An diese Adresse können wir diese Bestellung nicht liefern.',
    '此订单无法配送到该地址。',
  ],
  [
    'Is not a shipping method that can take this cart to its address.',
    'Diese Versandart gibt es für Ihre Adresse nicht.',
    '此配送方式不适用于您的地址。',
  ],
  ['This email address already has an account.', 'Zu dieser E-Mail-Adresse gibt es schon ein Konto.', '此邮箱已注册。'],
  ['The email address or the password is wrong.', 'E-Mail-Adresse oder Passwort ist falsch.', '邮箱或密码不正确。'],
  ['Is not your password.', 'Das ist nicht Ihr Passwort.', '密码不正确。'],
  [
    /^An account holds at most (\d+) addresses\..+$/,
    'Ein Konto fasst höchstens $1 Adressen. Bitte löschen Sie zuerst eine.',
    '每个账户最多保存 $1 个地址，请先删除一个。',
  ],
]
