import { settings } from '../../../language/grammar/index.ts';
import { distanceUnits } from '../../arguments.ts';
import { defineFix } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';
import { faceKeywords, wallPosition, wallsOf } from './faces.ts';

export const wallReflect = defineFix({
  name: 'wall/reflect',
  summary: 'Flat walls that bounce atoms back like a mirror.',
  args: settings({ ...faceKeywords({ position: wallPosition }), units: distanceUnits.item }),
  create(given, context) {
    const { atoms, group } = context;
    const walls = wallsOf(given, context);
    return {
      postIntegrate() {
        const members = group.indices();
        for (const { axis, normal, position } of walls) {
          const wall = position();
          const { x, v } = atoms;
          for (let member = 0; member < members.length; member++) {
            const k = STRIDE * members[member] + axis;
            if (normal * (x[k] - wall) >= 0) continue;
            x[k] = wall + (wall - x[k]);
            v[k] = -v[k];
          }
        }
      },
    };
  },
});
