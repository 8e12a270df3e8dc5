export const accountErrors = {
  emailTaken: 'This email address already has an account.',
  wrongSignIn: 'The email address or the password is wrong.',
  wrongPassword: 'Is not your password.',
  tooManyAddresses: /^An account holds at most (\d+) addresses\..+$/,
  linkExpired: 'This link has expired or has already been used.',
}
