/** Asks for each chunk only once the reader has taken the last, and ends the generator if the reader gives up. */
export function streamOf(chunks: AsyncGenerator<Uint8Array>): ReadableStream<Uint8Array> {
  return new ReadableStream({
    async pull(controller) {
      const chunk = await chunks.next()
      if (chunk.done) controller.close()
      else controller.enqueue(chunk.value)
    },
    cancel: async () => void (await chunks.return(undefined)),
  })
}
