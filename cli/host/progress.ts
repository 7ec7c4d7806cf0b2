import { visible } from '../../engine/internal.ts';
import { noteRaw } from './output.ts';

const QUIET_MILLISECONDS = 500;
const ERASE_LINE = '\r\u001b[K';

/** One line on a terminal that rewrites itself. It stays away from short runs and from pipes. */
export class ProgressLine {
  private readonly started = Date.now();
  private shown = false;
  private isSilent = false;

  get seconds(): number {
    return (Date.now() - this.started) / 1000;
  }

  show(text: string): void {
    this.clear();
    if (this.isSilent || Date.now() - this.started < QUIET_MILLISECONDS) return;
    if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
    noteRaw(visible(text).slice(0, (process.stderr.columns || 80) - 1));
    this.shown = true;
  }

  /** For output that may stand on the terminal's last line, where this would erase it. */
  silence(): void {
    this.clear();
    this.isSilent = true;
  }

  clear(): void {
    if (this.shown) noteRaw(ERASE_LINE);
    this.shown = false;
  }
}
