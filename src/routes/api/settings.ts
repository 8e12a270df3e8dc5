import { apiGroup, json, jsonBody, route } from '../../http/api'
import { settingsPatch, settingsSchema } from '../../services/core/settings/schemas'
import { updateSettings } from '../../services/core/settings/update-settings'
import { withCheckedRegion } from '../../services/sales/rules/require-region'

export const settings = apiGroup()
  .openapi(
    route('settings:read', {
      method: 'get',
      path: '/',
      summary: "Get the shop's settings",
      responses: { 200: json(settingsSchema, 'The settings') },
    }),
    async (c) => c.json(await c.var.shop.settings(), 200),
  )
  .openapi(
    route('settings:write', {
      method: 'patch',
      path: '/',
      summary: 'Change settings',
      request: { body: jsonBody(settingsPatch) },
      responses: { 200: json(settingsSchema, 'The settings') },
    }),
    async (c) =>
      c.json(await updateSettings(c.var.shop, await withCheckedRegion(c.var.shop, c.req.valid('json'))), 200),
  )
