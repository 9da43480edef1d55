/** What the two walls for grains have in common. */
import { described, flag, unsupported, variant } from '../../../language/grammar/index.ts';
import { CONTACT_ARGS, CONTACT_MODELS } from '../../forces/granular/contact.ts';

export const WALL_MODEL = variant('force style', {
  hooke: described(CONTACT_MODELS.hooke, CONTACT_ARGS),
  'hooke/history': described(CONTACT_MODELS['hooke/history'], CONTACT_ARGS),
  'hertz/history': described(CONTACT_MODELS['hertz/history'], CONTACT_ARGS),
  granular: unsupported('The models of pair_style granular.'),
});

export const reportsContacts = flag(
  'Gives for each atom: 1 if it touches, the force, the point of contact, and its radius.',
);

/** For each atom: 1 if it touches, the force, the point of contact and its radius. */
export const CONTACT_COLUMNS = 8;
