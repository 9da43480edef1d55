import { create } from 'zustand';

export const useConsole = create<{ keptId?: number }>(() => ({}));
