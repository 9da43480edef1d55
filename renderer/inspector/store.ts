import { create } from 'zustand';

interface InspectorState {
  readonly watches: readonly string[];
  /** How many steps Step takes. */
  readonly steps: number;
}

export const useInspector = create<InspectorState>(() => ({ watches: [], steps: 1 }));
