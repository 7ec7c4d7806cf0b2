// The bound on closures that is proved of the machine on show.
import { describeLaw, type Law } from '../../../encoder/law.ts';
import { visible } from '../../../engine/text.ts';
import type { Bound } from '../protocol.ts';
import { startWorker } from './connection.ts';
import { byId, element } from './dom.ts';

export class BoundLine {
  private worker: Promise<Worker> | undefined;
  /** The claim on show, the last that was sent to the prover, and the prover's last answer. */
  private claim: string | undefined;
  private asked: string | undefined;
  private answer: Bound | undefined;

  constructor(private readonly onAnswer: () => void) {}

  get law(): Law | undefined {
    return this.answer?.claim === this.claim ? this.answer?.law : undefined;
  }

  /** Takes back at once what was said of another machine. */
  show(claim: string | undefined): void {
    this.claim = claim;
    byId('bound').replaceChildren(...this.words());
  }

  /** Call it when the run is on show, so that the proof takes no processor from that. */
  prove(): void {
    const { claim } = this;
    if (claim === undefined || claim === this.asked) return;
    this.asked = claim;
    const receive = (answer: Bound): void => {
      this.answer = answer;
      this.show(this.claim);
      this.onAnswer();
    };
    this.worker ??= startWorker('prover').then((worker) => {
      worker.onmessage = ({ data }: MessageEvent<Bound>): void => receive(data);
      worker.onerror = (): void => receive({ claim: this.asked ?? '', reason: 'the prover could not run' });
      return worker;
    });
    void this.worker.then((worker) => worker.postMessage(claim));
  }

  private words(): (Node | string)[] {
    const { claim, answer } = this;
    if (claim === undefined) return [];
    if (answer?.claim !== claim) return ['Proving a bound on the closures…'];
    if (!answer.law) return [`No bound is proved: ${visible(answer.reason ?? '')}.`];
    return [element('i', ''), 'Proved for every word: ', element('b', '', `closures ≤ ${describeLaw(answer.law)}`)];
  }
}
