import type { Area } from '../../http/area'
import { group } from '../../http/context'
import { reference } from './reference'
import { v1 } from './v1'

const routes = group()
routes.route('/api/v1', reference)
routes.route('/api/v1', v1)

export const apiArea: Area = { routes }
