import { create } from 'zustand';
import type { Startup } from '../../main/protocol/calls.ts';

/** What the services said when the window first connected. */
export const useStartup = create<{ readonly startup?: Startup }>(() => ({}));
