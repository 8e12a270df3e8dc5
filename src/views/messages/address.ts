import { defineMessages } from './define'

const en = {
  name: 'Full name',
  line1: 'Address',
  line2: 'Apartment, floor or company (optional)',
  city: 'City',
  region: 'State or region',
  postalCode: 'Postal code',
  country: 'Country',
  phone: 'Phone (optional)',
}

const de: typeof en = {
  name: 'Vor- und Nachname',
  line1: 'Straße und Hausnummer',
  line2: 'Wohnung, Etage oder Firma (optional)',
  city: 'Ort',
  region: 'Bundesland oder Region',
  postalCode: 'Postleitzahl',
  country: 'Land',
  phone: 'Telefon (optional)',
}

const zh: typeof en = {
  name: '姓名',
  line1: '地址',
  line2: '房间号、楼层或公司（选填）',
  city: '城市',
  region: '省/州',
  postalCode: '邮政编码',
  country: '国家或地区',
  phone: '电话（选填）',
}

export const address = defineMessages({ address: en }, { de: { address: de }, zh: { address: zh } })
