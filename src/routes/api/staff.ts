import { apiGroup, deleted, idParam, json, jsonBody, route } from '../../http/api'
import { pageSchema, pagingSchema } from '../../services/core/paging'
import { inviteStaff } from '../../services/people/staff/invite-staff'
import {
  createStaff,
  deleteStaff,
  getStaff,
  listStaff,
  signOutEverywhere,
  updateStaff,
} from '../../services/people/staff/manage-staff'
import {
  invitationInput,
  invitationSchema,
  staffInput,
  staffPatch,
  staffSchema,
} from '../../services/people/staff/schemas'
import { resetSecondFactor } from '../../services/people/staff/second-factor'

export const staff = apiGroup()
  .openapi(
    route('staff:read', {
      method: 'get',
      path: '/',
      summary: 'List staff',
      request: { query: pagingSchema },
      responses: { 200: json(pageSchema(staffSchema), 'A page of staff') },
    }),
    async (c) => c.json(await listStaff(c.var.shop, c.req.valid('query')), 200),
  )
  .openapi(
    route('staff:write', {
      method: 'post',
      path: '/',
      summary: 'Create a staff account',
      request: { body: jsonBody(staffInput) },
      responses: { 201: json(staffSchema, 'The new member') },
    }),
    async (c) => c.json(await createStaff(c.var.shop, c.req.valid('json')), 201),
  )
  .openapi(
    route('staff:write', {
      method: 'post',
      path: '/invitations',
      summary: 'Invite someone by email',
      description: 'Inviting the same address again replaces the invitation.',
      request: { body: jsonBody(invitationInput) },
      responses: { 201: json(invitationSchema, 'The invited member') },
    }),
    async (c) => c.json(await inviteStaff(c.var.shop, c.req.valid('json')), 201),
  )
  .openapi(
    route('staff:read', {
      method: 'get',
      path: '/{id}',
      summary: 'Get a staff member',
      request: { params: idParam },
      responses: { 200: json(staffSchema, 'The member') },
    }),
    async (c) => c.json(await getStaff(c.var.shop, c.req.valid('param').id), 200),
  )
  .openapi(
    route('staff:write', {
      method: 'patch',
      path: '/{id}',
      summary: "Change a member's name, role or password",
      request: { params: idParam, body: jsonBody(staffPatch) },
      responses: { 200: json(staffSchema, 'The changed member') },
    }),
    async (c) => c.json(await updateStaff(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 200),
  )
  .openapi(
    route('staff:write', {
      method: 'delete',
      path: '/{id}',
      summary: 'Delete a staff account',
      request: { params: idParam },
      responses: deleted,
    }),
    async (c) => {
      await deleteStaff(c.var.shop, c.req.valid('param').id)
      return c.body(null, 204)
    },
  )
  .openapi(
    route('staff:write', {
      method: 'delete',
      path: '/{id}/sessions',
      summary: 'Sign a member out everywhere',
      request: { params: idParam },
      responses: deleted,
    }),
    async (c) => {
      await signOutEverywhere(c.var.shop, c.req.valid('param').id)
      return c.body(null, 204)
    },
  )
  .openapi(
    route('staff:write', {
      method: 'delete',
      path: '/{id}/second-factor',
      summary: "Reset a member's second factor",
      description: 'Removes it with its recovery codes, and signs the member out everywhere.',
      request: { params: idParam },
      responses: deleted,
    }),
    async (c) => {
      await resetSecondFactor(c.var.shop, c.req.valid('param').id)
      return c.body(null, 204)
    },
  )
