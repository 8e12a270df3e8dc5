import { z } from 'zod'
import { MENU_NAMES } from '../../domain/storefront/menus'
import { apiGroup, deleted, idParam, json, jsonBody, route } from '../../http/api'
import { UPLOAD_BODY, uploadOfRequest } from '../../http/uploads'
import { langQuery } from '../../services/core/translation-fields'
import { getAnnouncement, setAnnouncement } from '../../services/storefront/arranging/announcement'
import {
  discardHomeDraft,
  editHomeDraft,
  editWithPicture,
  getHome,
  getHomeDraft,
  publishHome,
  resetHome,
} from '../../services/storefront/arranging/home'
import { editMenu, getMenu, resetMenu } from '../../services/storefront/arranging/menus'
import {
  announcementInput,
  announcementSchema,
  draftSchema,
  homeInput,
  homeSchema,
  menuInput,
  menuSchema,
} from '../../services/storefront/arranging/schemas'
import { pictureBody } from './images'

const PUBLIC = { access: 'public', cached: true } as const
const draft = { 200: json(draftSchema, 'The draft') }
const saved = { 204: { description: 'Saved' } }
const menuName = z.object({ name: z.enum(MENU_NAMES) })

export const arranging = apiGroup()
  .openapi(
    route(PUBLIC, {
      method: 'get',
      path: '/home',
      summary: "Get the published home page's sections",
      request: { query: langQuery },
      responses: { 200: json(homeSchema, 'The home page') },
    }),
    async (c) => c.json(await getHome(c.var.shop, c.req.valid('query').lang), 200),
  )
  .openapi(
    route('settings:write', {
      method: 'delete',
      path: '/home',
      summary: 'Go back to the automatic home page, keeping your own as the draft',
      responses: deleted,
    }),
    async (c) => {
      await resetHome(c.var.shop)
      return c.body(null, 204)
    },
  )
  .openapi(
    route('settings:read', {
      method: 'get',
      path: '/home/draft',
      summary: "Get the home page's draft",
      responses: draft,
    }),
    async (c) => c.json(await getHomeDraft(c.var.shop), 200),
  )
  .openapi(
    route('settings:write', {
      method: 'patch',
      path: '/home/draft',
      summary: "Replace the draft's sections",
      request: { body: jsonBody(homeInput) },
      responses: draft,
    }),
    async (c) => c.json(await editHomeDraft(c.var.shop, () => c.req.valid('json').sections), 200),
  )
  .openapi(
    route(
      { access: 'settings:write', ...UPLOAD_BODY },
      {
        method: 'post',
        path: '/home/draft/sections/{id}/picture',
        summary: "Upload a banner's picture, replacing any other",
        request: { params: idParam, body: pictureBody },
        responses: draft,
      },
    ),
    async (c) => {
      const { bytes } = await uploadOfRequest(c)
      return c.json(await editWithPicture(c.var.shop, (sections) => sections, c.req.valid('param').id, bytes), 200)
    },
  )
  .openapi(
    route('settings:write', {
      method: 'post',
      path: '/home/draft/publish',
      summary: 'Show the draft to shoppers',
      responses: draft,
    }),
    async (c) => c.json(await publishHome(c.var.shop), 200),
  )
  .openapi(
    route('settings:write', {
      method: 'delete',
      path: '/home/draft',
      summary: 'Discard the draft',
      responses: deleted,
    }),
    async (c) => {
      await discardHomeDraft(c.var.shop)
      return c.body(null, 204)
    },
  )
  .openapi(
    route(PUBLIC, {
      method: 'get',
      path: '/menus/{name}',
      summary: 'Get a menu; with a key, its hidden entries too',
      request: { params: menuName, query: langQuery },
      responses: { 200: json(menuSchema, 'The menu') },
    }),
    async (c) => c.json(await getMenu(c.var.shop, c.req.valid('param').name, c.req.valid('query').lang), 200),
  )
  .openapi(
    route('settings:write', {
      method: 'patch',
      path: '/menus/{name}',
      summary: "Replace a menu's entries",
      request: { params: menuName, body: jsonBody(menuInput) },
      responses: saved,
    }),
    async (c) => {
      await editMenu(c.var.shop, c.req.valid('param').name, () => c.req.valid('json').entries)
      return c.body(null, 204)
    },
  )
  .openapi(
    route('settings:write', {
      method: 'delete',
      path: '/menus/{name}',
      summary: 'Go back to the automatic menu',
      request: { params: menuName },
      responses: deleted,
    }),
    async (c) => {
      await resetMenu(c.var.shop, c.req.valid('param').name)
      return c.body(null, 204)
    },
  )
  .openapi(
    route(PUBLIC, {
      method: 'get',
      path: '/announcement',
      summary: 'Get the announcement bar',
      request: { query: langQuery },
      responses: { 200: json(announcementSchema, 'The announcement, whose `text` is null if there is none') },
    }),
    async (c) => c.json(await getAnnouncement(c.var.shop, c.req.valid('query').lang), 200),
  )
  .openapi(
    route('settings:write', {
      method: 'patch',
      path: '/announcement',
      summary: 'Set or remove the announcement bar',
      request: { body: jsonBody(announcementInput) },
      responses: saved,
    }),
    async (c) => {
      await setAnnouncement(c.var.shop, c.req.valid('json'))
      return c.body(null, 204)
    },
  )
