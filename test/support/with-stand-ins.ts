import { startStandIns } from './stand-ins/server'

export default async function withStandIns(project) {
  const { url, stop } = await startStandIns()
  project.provide('standIns', url)
  return stop
}
