import type { Area } from '../../http/area'
import { group } from '../../http/context'
import { PROJECT_PREFIX } from '../../http/project-routes'
import type { Project } from '../../services/core/project'

export async function projectApiArea(project: Project): Promise<Area> {
  const routes = group().route(`/api/v1${PROJECT_PREFIX}`, (await project.load('apiRoutes')) ?? group())
  return { routes, isProjects: true }
}
