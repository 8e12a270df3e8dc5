import { Hono } from 'hono'

type Question = {
  countryCode?: string
  vatNumber?: string
  requesterMemberStateCode?: string
  requesterNumber?: string
}

type Service = {
  /** Ids with their prefix. Every other id is registered. */
  unregistered: string[]
  /** Such as `MS_UNAVAILABLE`, `MS_MAX_CONCURRENT_REQ`, `TIMEOUT` or `SERVICE_UNAVAILABLE`. */
  failure?: string | null
  /** The status of a page that the Commission's gateway sends in place of an answer. */
  gatewayStatus?: number | null
  delayMs?: number
  requests: Question[]
}

const STATES = 'AT BE BG CY CZ DE DK EE EL ES FI FR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK XI'.split(' ')

const fail = (error: string): Response => Response.json({ actionSucceed: false, errorWrappers: [{ error }] })

const isWellFormed = (state = '', number = ''): boolean =>
  STATES.includes(state) && /^[\dA-Za-z+*.]{2,12}$/.test(number)

function answer(service: Service, question: Question): Response {
  const { countryCode, vatNumber, requesterMemberStateCode: requesterState, requesterNumber } = question
  if (service.gatewayStatus) return new Response('<h1>Server unavailable</h1>', { status: service.gatewayStatus })
  if (!isWellFormed(countryCode, vatNumber)) return fail('INVALID_INPUT')
  const isRegistered = (state = '', number = ''): boolean =>
    isWellFormed(state, number) && !number.startsWith(state) && !service.unregistered.includes(state + number)
  const hasRequester = Boolean(requesterState || requesterNumber)
  if (hasRequester && !isRegistered(requesterState, requesterNumber)) return fail('INVALID_REQUESTER_INFO')
  if (service.failure) return fail(service.failure)
  const valid = isRegistered(countryCode, vatNumber)
  const tellsNames = valid && countryCode !== 'DE' && countryCode !== 'ES'
  return Response.json({
    countryCode,
    vatNumber,
    requestDate: new Date().toISOString(),
    valid,
    requestIdentifier: hasRequester ? `WAPI${String(service.requests.length).padStart(12, 'A')}` : '',
    name: tellsNames ? 'EXAMPLE TRADING' : '---',
    address: tellsNames ? '1 EXAMPLE STREET' : '---',
  })
}

/** VIES's `POST /check-vat-number` under `/NAME`. A PUT there changes how it answers, and a GET shows its requests. */
export function vies(): Hono {
  const services = new Map<string, Service>()
  const named = (name: string): Service => {
    const service = services.get(name) ?? { unregistered: [], requests: [] }
    services.set(name, service)
    return service
  }
  return new Hono()
    .get('/:name', (c) => c.json(named(c.req.param('name'))))
    .put('/:name', async (c) => {
      Object.assign(named(c.req.param('name')), await c.req.json())
      return c.json({})
    })
    .post('/:name/check-vat-number', async (c) => {
      const [service, question] = [named(c.req.param('name')), await c.req.json<Question>()]
      service.requests.push(question)
      if (service.delayMs) await new Promise((resume) => setTimeout(resume, service.delayMs))
      return answer(service, question)
    })
}
