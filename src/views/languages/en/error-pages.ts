export const errorPages = {
  notFoundTitle: 'Page not found',
  notFoundAdvice: 'It may have moved, or the address may have a typo.',
  forbiddenTitle: 'This is not allowed',
  tooManyTitle: 'Please wait a moment',
  refusedTitle: 'That did not work',
  failedTitle: 'The shop cannot answer right now',
}
