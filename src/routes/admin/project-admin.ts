import type { Area } from '../../http/area'
import { group } from '../../http/context'
import { PROJECT_PREFIX } from '../../http/project-routes'
import type { Project } from '../../services/core/project'
import { layout } from './layout'

export async function projectAdminArea(project: Project): Promise<Area> {
  const routes = group().route(`/admin${PROJECT_PREFIX}`, (await project.load('adminRoutes')) ?? group())
  return { layout, routes, isAdmin: true, isProjects: true }
}
