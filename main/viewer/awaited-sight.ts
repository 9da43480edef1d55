import type { Sight } from '../protocol/viewer.ts';

/** The one answer that is awaited from another process. Asking anew gives up on the answer before. */
export class AwaitedSight {
  private number = 0;
  private resolve?: (sight: Sight) => void;

  /** `send` gets the number under which the answer is to come. */
  ask(send: (number: number) => void): Promise<Sight> {
    this.settle({ again: 0 });
    return new Promise((resolve) => {
      this.resolve = resolve;
      send(++this.number);
    });
  }

  settle(sight: Sight, number = this.number): void {
    if (number !== this.number) return;
    this.resolve?.(sight);
    this.resolve = undefined;
  }
}
