/** The computes through which thermostats and barostats measure. A fix makes its own, and `fix_modify` can name another. */
import { ScriptError } from '../../language/errors.ts';
import type { Compute } from '../computes/compute.ts';
import { pressureCompute } from '../computes/energy/pressure.ts';
import { CONTRIBUTIONS } from '../computes/energy/terms.ts';
import { temperatureCompute, Thermometer } from '../computes/temperature/thermometer.ts';
import type { GroupContext } from '../definitions.ts';
import { notANumber } from '../dynamics/blow-up.ts';
import type { Group } from '../system/groups.ts';

/** A compute for a fix to make. */
export interface OwnCompute {
  readonly style: string;
  create(context: GroupContext): Compute;
}

const PLAIN_TEMPERATURE: OwnCompute = {
  style: 'temp',
  create: (context) => temperatureCompute(new Thermometer(context)),
};

abstract class Sensor {
  id: string;
  private own?: Compute;

  constructor(
    protected readonly context: GroupContext,
    suffix: string,
    protected readonly group: Group,
    own: OwnCompute,
  ) {
    const { computes, script } = context;
    const id = (this.id = `${context.id}_${suffix}`);
    if (computes.has(id)) {
      throw new ScriptError(`Fix ${context.id} makes a compute ${id}, but there already is one.`, {
        word: context.id,
        hint: 'Choose another ID for the fix or for the compute.',
      });
    }
    this.own = own.create({ ...context, id, group });
    computes.add({ id, style: own.style, group, origin: script.origin, compute: this.own });
  }

  use(id: string): void {
    if (id !== this.id) this.removeOwn();
    this.id = id;
  }

  removeOwn(): void {
    const { computes } = this.context;
    if (this.own && computes.get(this.id)?.compute === this.own) computes.remove(this.id);
    this.own = undefined;
  }
}

export class TemperatureSensor extends Sensor {
  /** The pressure whose kinetic part follows this temperature. */
  pressure?: PressureSensor;

  constructor(context: GroupContext, group = context.group, own = PLAIN_TEMPERATURE) {
    super(context, 'temp', group, own);
  }

  get thermometer(): Thermometer {
    return this.context.computes.thermometer(this.id);
  }

  override use(id: string): void {
    const { computes, warn } = this.context;
    const { group } = computes.thermometer(id);
    if (group !== this.group) {
      warn(`Compute ${id} measures group ${group.name}, but fix ${this.context.id} expects group ${this.group.name}.`, {
        word: id,
      });
    }
    super.use(id);
    if (this.pressure) this.pressure.barometer.temperatureId = id;
  }

  /** Takes the pressure sensor with it. */
  dispose(): void {
    this.removeOwn();
    this.pressure?.removeOwn();
  }
}

export class PressureSensor extends Sensor {
  constructor(context: GroupContext, temperature: TemperatureSensor) {
    const create = (own: GroupContext): Compute => pressureCompute(temperature.id, CONTRIBUTIONS, own);
    super(context, 'press', context.groups.all, { style: 'pressure', create });
    temperature.pressure = this;
  }

  get barometer(): NonNullable<Compute['barometer']> {
    return this.context.computes.barometer(this.id);
  }

  override use(id: string): void {
    this.context.computes.barometer(id);
    super.use(id);
  }

  /** The tensor as it is now: xx, yy, zz, xy, xz, yz. If `isotropic`, the scalar stands for each diagonal component. */
  read(isotropic: boolean): number[] {
    const { clock, computes } = this.context;
    const { scalar, vector } = computes.require(this.id).compute;
    // The caller may have changed velocities since the start of its hook.
    clock.revision++;
    const mean = isotropic ? (scalar?.value() ?? 0) : 0;
    const tensor = isotropic ? [mean, mean, mean, 0, 0, 0] : Array.from(vector?.values() ?? []);
    if (tensor.every(Number.isFinite)) return tensor;
    throw notANumber('the pressure', this.context, 'Try a shorter timestep, or a longer damping time.');
  }
}
