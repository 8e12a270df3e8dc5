/** The only widths to which an upload is resized, so that visitors cannot run up transformations. */
export const IMAGE_WIDTHS = [160, 320, 480, 720, 1080, 1600]

export const UPLOADS_FOLDER = '/images'

const UPLOAD_NAME = /^[\w-]{1,100}\.[a-z]{3,4}$/

/** The name in a stored address such as `/images/NAME`, or undefined for a picture that is not an upload. */
export function uploadNameOf(url: string, basePath = ''): string | undefined {
  const prefix = `${basePath}${UPLOADS_FOLDER}/`
  const name = url.slice(prefix.length)
  return url.startsWith(prefix) && UPLOAD_NAME.test(name) ? name : undefined
}

export function originalKey(shopId: string, name: string): string {
  return `${shopId}/images/${name}`
}

export function resizedKey(shopId: string, name: string, width: number): string {
  return `${shopId}/resized/${name}/${width}.webp`
}
