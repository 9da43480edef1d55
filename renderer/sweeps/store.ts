import { create } from 'zustand';
import type { Overrides } from '../../main/protocol/sweeps.ts';

/** What Set Variables holds for each open document, by its ID. */
export const useOverrides = create<Readonly<Record<string, Overrides | undefined>>>(() => ({}));
