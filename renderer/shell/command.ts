/** What an action does, and when it can be done. */
export interface Command {
  perform(): unknown;
  enabled?(): unknown;
  /** For an action that switches something on and off. */
  checked?(): boolean;
}

/** A command for the thing that `find` returns, while there is one. */
export function on<Thing>(find: () => Thing | undefined, perform: (thing: Thing) => unknown): Command {
  return {
    enabled: find,
    perform() {
      const thing = find();
      return thing && perform(thing);
    },
  };
}
