/** A file is read in the thread that serves pages. Awaiting a settled promise would let no request in. */
export function letOthersRun(): Promise<void> {
  return new Promise((resume) => setTimeout(resume, 0))
}
