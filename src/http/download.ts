/** The headers of an answer that a browser saves as a file. */
export function downloadHeaders(contentType: string, fileName: string): Record<string, string> {
  return { 'Content-Type': contentType, 'Content-Disposition': `attachment; filename="${fileName}"` }
}
