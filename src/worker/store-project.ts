// Cloudflare constructs the Durable Objects by itself, so they find the options of the Worker's `createStore` here.
import { Project } from '../services/core/project'

let current = new Project()

export function shareWithObjects(project: Project): void {
  current = project
}

export function storeProject(): Project {
  return current
}
