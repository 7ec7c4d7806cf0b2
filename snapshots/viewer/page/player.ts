import type { Move } from '../protocol.ts';
import { byId } from './dom.ts';

type Unit = Extract<Move, { by: string }>['by'];

/** Plays a run. It asks for a state only when the one before is shown, so a slow one never builds a backlog. */
export class Player {
  private isPlaying = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private movedAt = 0;

  constructor(private readonly move: (move: Move) => void) {}

  toggle(): void {
    this.setPlaying(!this.isPlaying);
    if (this.isPlaying) this.advance();
  }

  pause(): void {
    this.setPlaying(false);
  }

  /** Call it when the worker has nothing left to do. */
  settled(): void {
    clearTimeout(this.timer);
    const wait = this.movedAt + 1000 / this.speed().rate - performance.now();
    if (this.isPlaying) this.timer = setTimeout(() => this.advance(), wait);
  }

  private advance(): void {
    this.movedAt = performance.now();
    this.move({ by: this.speed().unit, count: 1 });
  }

  private speed(): { unit: Unit; rate: number } {
    const [unit, rate] = byId<HTMLSelectElement>('speed').value.split(' ');
    return { unit: unit as Unit, rate: Number(rate) };
  }

  private setPlaying(isPlaying: boolean): void {
    this.isPlaying = isPlaying;
    byId('play').ariaPressed = String(isPlaying);
    clearTimeout(this.timer);
  }
}
