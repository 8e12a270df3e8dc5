import backpack from './backpack.svg'
import beanie from './beanie.svg'
import bottle from './bottle.svg'
import camera from './camera.svg'
import candle from './candle.svg'
import chair from './chair.svg'
import clock from './clock.svg'
import dripper from './dripper.svg'
import earbuds from './earbuds.svg'
import headphones from './headphones.svg'
import kettle from './kettle.svg'
import keyboard from './keyboard.svg'
import lamp from './lamp.svg'
import laptop from './laptop.svg'
import mug from './mug.svg'
import notebook from './notebook.svg'
import phone from './phone.svg'
import plant from './plant.svg'
import speaker from './speaker.svg'
import tablet from './tablet.svg'
import tee from './tee.svg'
import turntable from './turntable.svg'
import vase from './vase.svg'
import watch from './watch.svg'

export const DRAWINGS = {
  backpack,
  beanie,
  bottle,
  camera,
  candle,
  chair,
  clock,
  dripper,
  earbuds,
  headphones,
  kettle,
  keyboard,
  lamp,
  laptop,
  mug,
  notebook,
  phone,
  plant,
  speaker,
  tablet,
  tee,
  turntable,
  vase,
  watch,
}
