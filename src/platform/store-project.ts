// No request constructs what runs the jobs and imports, so that finds the options of `createStore` here.
import { Project } from '../services/core/project'

let current = new Project()

export function shareWithObjects(project: Project): void {
  current = project
}

export function storeProject(): Project {
  return current
}
