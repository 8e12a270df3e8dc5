import type { accountLinks as english } from '../en/account-links'

export const accountLinks: typeof english = {
  resetTitle: 'Réinitialiser votre mot de passe',
  resetIntro: 'Nous vous enverrons un lien par e-mail pour en choisir un nouveau.',
  resetEmail: 'E-mail',
  resetSend: 'Envoyer le lien',
  resetBack: 'Retour à la connexion',
  resetSent: 'Si un compte existe pour cette adresse, un lien vient d’y être envoyé. Il est valable une heure.',
  resetChoose: 'Choisir un nouveau mot de passe',
  resetPassword: 'Nouveau mot de passe',
  resetPasswordHint: 'Au moins 10 caractères.',
  resetSave: 'Enregistrer et se connecter',
  resetDone: 'Votre mot de passe est enregistré et votre session est ouverte.',
  verificationSent: 'Nous vous avons envoyé un lien pour confirmer votre adresse.',
  verificationDone: 'Votre adresse e-mail est confirmée.',
}
