/** A streamed answer that a browser saves as a file. */
export function download(body: ReadableStream, contentType: string, fileName: string): Response {
  return new Response(body, {
    headers: { 'Content-Type': contentType, 'Content-Disposition': `attachment; filename="${fileName}"` },
  })
}
