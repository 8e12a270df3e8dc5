import type { accountLinks as english } from '../en/account-links'

export const accountLinks: typeof english = {
  resetTitle: 'Restablecer la contraseña',
  resetIntro: 'Le enviaremos por correo un enlace para elegir una nueva.',
  resetEmail: 'Correo electrónico',
  resetSend: 'Enviar el enlace',
  resetBack: 'Volver al inicio de sesión',
  resetSent: 'Si hay una cuenta con esta dirección, recibirá un enlace. Es válido durante una hora.',
  resetChoose: 'Elegir una contraseña nueva',
  resetPassword: 'Contraseña nueva',
  resetPasswordHint: 'Al menos 10 caracteres.',
  resetSave: 'Guardar e iniciar sesión',
  resetDone: 'Su contraseña se ha guardado y ha iniciado sesión.',
  verificationSent: 'Le hemos enviado un enlace para confirmar su dirección.',
  verificationDone: 'Su correo electrónico está confirmado.',
}
