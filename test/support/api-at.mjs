/** Calls a shop's API, and throws unless it succeeds. With a body it posts. */
export function apiAt(url, key) {
  return async (path, body, method = body ? 'POST' : 'GET') => {
    const headers = { 'Content-Type': 'application/json', ...(key && { Authorization: `Bearer ${key}` }) }
    const response = await fetch(`${url}/api/v1${path}`, { method, headers, body: JSON.stringify(body) })
    if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}: ${await response.text()}`)
    return response.status === 204 ? undefined : response.json()
  }
}
