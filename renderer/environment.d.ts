declare module '*.css';

interface Window {
  /** Present on the desktop only. */
  readonly lampion?: import('../main/protocol/bridge.ts').Bridge;
}
