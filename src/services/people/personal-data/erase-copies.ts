// The statements that take a person out of the logs and queues, which hold copies of their records.
import { type SQL, sql } from 'drizzle-orm'
import { type Buildable, listOf } from '../../../db/statement'
import type { Shop } from '../../core/shop'
import { idsOf, mentions, type Person } from './find-person'
import { searchTable } from './search-table'

/** The triggers on the audit log and the stock ledger let only this text take a value's place. */
const ERASED = '[erased]'

/** Texts in an order's entries that say nothing about a person. Any other is erased, so a new field is safe. */
const IS_IMPERSONAL = sql`subject_type = 'order' AND (key IN ('method', 'paymentMethod', 'carrier', 'returnId', 'template')
  OR (key = 'reason' AND action = 'order.canceled'))`

function redactedSide(side: 'before' | 'after', { email, customerIds, orderIds }: Person): SQL {
  const json = sql`(value -> ${side})`
  const isTheirs = sql`subject_id IN ${listOf([...customerIds, ...orderIds])}`
  return sql`json(iif(${mentions(json, email)} OR (${isTheirs} AND NOT (${IS_IMPERSONAL})
    AND json_type(${json}) IN ('text', 'object', 'array')), json_quote(${ERASED}), ${json}))`
}

function redactAudit(person: Person): SQL {
  const { email, customerIds, inAudit } = person
  const sides = sql`json_set(value, '$.before', ${redactedSide('before', person)}, '$.after', ${redactedSide('after', person)})`
  return sql`UPDATE audit_entries SET
      actor_name = iif(actor_type = 'customer' AND (actor_name = ${email} OR actor_id IN ${listOf(customerIds)}), ${ERASED}, actor_name),
      changes = (SELECT json_group_object(key, ${sides}) FROM json_each(changes))
    WHERE ${inAudit}`
}

/** A customer's checkout enters their address in the ledger. It goes before `redactAudit`, which loses those names. */
async function redactLedger(shop: Shop, { email, customerIds, inAudit }: Person): Promise<SQL[]> {
  const ownEntries = sql`FROM audit_entries WHERE ${inAudit} AND actor_type = 'customer' AND subject_type = 'order'
    AND (actor_name = ${email} OR actor_id IN ${listOf(customerIds)})`
  const acts = await shop.db.read(idsOf(sql`SELECT DISTINCT subject_id || ' ' || actor_name AS id ${ownEntries}`))
  if (acts.length === 0) return []
  const isTheirs = await searchTable(shop, 'stock_movements', sql`order_id || ' ' || actor_name IN ${listOf(acts)}`)
  return [sql`UPDATE stock_movements SET actor_name = ${ERASED} WHERE ${isTheirs}`]
}

function holdsAny(json: SQL, texts: string[]): SQL {
  return sql`EXISTS (SELECT 1 FROM json_tree(${json}) node WHERE node.type = 'text' AND node.atom IN ${listOf(texts)})`
}

/** Calls to a payment provider and news of the catalog hold no one's details, and must still go out. */
async function dropMessages(shop: Shop, { email, customerIds, orderIds }: Person): Promise<SQL> {
  const isStaff = sql`EXISTS (SELECT 1 FROM staff WHERE email = ${email}
    UNION ALL SELECT 1 FROM settings WHERE document ->> 'email' = ${email})`
  const isAboutThem = sql`kind IN ('email', 'webhook', 'handler')
    AND topic NOT GLOB 'stock.*' AND topic NOT GLOB 'product.*' AND topic <> 'customer.erased'
    AND ((recipient = ${email} AND NOT ${isStaff}) OR ${holdsAny(sql`payload`, [email, ...customerIds, ...orderIds])})`
  return sql`DELETE FROM outbox WHERE ${await searchTable(shop, 'outbox', isAboutThem)}`
}

/** The keys stay, and match no request, so that a late repeat is refused rather than carried out again. */
async function voidAnswers(shop: Shop, { email, customerIds, orderIds, cartIds }: Person): Promise<SQL> {
  // The answers to adding an address or a note name neither the account nor the order.
  const unnamed = await shop.db.read(
    idsOf(sql`SELECT id FROM customer_addresses WHERE customer_id IN ${listOf(customerIds)}
      UNION SELECT changes ->> '$.addressId.after' FROM audit_entries WHERE subject_id IN ${listOf(customerIds)}
      UNION SELECT changes ->> '$.note.after' FROM audit_entries WHERE subject_id IN ${listOf(orderIds)} AND action = 'order.noted'`),
  )
  const texts = [email, ...customerIds, ...orderIds, ...cartIds, ...unnamed.filter(Boolean)]
  // A project's own route keeps its whole answer as one text.
  const isAboutThem = sql`${holdsAny(sql`result`, texts)} OR ${mentions(sql`(result ->> 'text')`, email)}`
  const rows = await searchTable(shop, 'idempotency_keys', isAboutThem)
  return sql`UPDATE idempotency_keys SET fingerprint = '', result = NULL WHERE ${rows} AND key IS NOT ${shop.once?.key ?? null}`
}

export async function eraseCopies(shop: Shop, person: Person): Promise<Buildable[]> {
  return [
    ...(await redactLedger(shop, person)),
    redactAudit(person),
    await dropMessages(shop, person),
    await voidAnswers(shop, person),
  ]
}
