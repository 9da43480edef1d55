/**
 * Results by the text that they were worked out from. Most lines are as they were at the last keystroke, so each
 * analysis takes over what it needs from the one before, and the rest is dropped with that.
 */
export class Memo<T> {
  private readonly own = new Map<string, T>();
  private earlier?: ReadonlyMap<string, T>;

  constructor(earlier?: Memo<T>) {
    this.earlier = earlier?.own;
  }

  get(key: string): T | undefined {
    const value = this.earlier?.get(key);
    if (value === undefined) return this.own.get(key);
    return this.set(key, value);
  }

  set(key: string, value: T): T {
    this.own.set(key, value);
    return value;
  }

  /** Lets the earlier one go. */
  finish(): void {
    this.earlier = undefined;
  }
}
