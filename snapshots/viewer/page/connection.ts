import type { Command, Report, WorkerName } from '../protocol.ts';
import { byId, setText } from './dom.ts';

/** The bytes that the page carries in an element, in base 64. */
export function embedded(id: string): Uint8Array<ArrayBuffer> {
  const text = atob(byId(id).textContent ?? '');
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** The line to the guide. It is busy from a command until the worker has settled it. */
export class Connection {
  private readonly worker = startWorker('guide');
  private sent = 0;
  private settled = 0;

  constructor(receive: (report: Report) => void) {
    const fail = (): void => receive({ kind: 'problem', message: 'this browser cannot run the page’s worker' });
    this.worker.then((worker) => {
      worker.onerror = fail;
      worker.onmessage = ({ data: report }: MessageEvent<Report>): void => {
        if (report.kind === 'settled') {
          this.settled = report.commands;
          if (this.isBusy) return;
          byId('working').classList.remove('on');
        }
        receive(report);
      };
    }, fail);
  }

  get isBusy(): boolean {
    return this.settled < this.sent;
  }

  send(command: Command): void {
    this.sent++;
    document.body.ariaBusy = 'true';
    byId('working').classList.add('on');
    setText('working', 'move' in command && command.move ? 'Working… Go to the start to give up.' : 'Working…');
    void this.worker.then((worker) => worker.postMessage(command));
  }
}

let codeUrl: Promise<string> | undefined;

export async function startWorker(name: WorkerName): Promise<Worker> {
  codeUrl ??= unpackWorker();
  return new Worker(await codeUrl, { name });
}

async function unpackWorker(): Promise<string> {
  const stream = new Blob([embedded('worker-data')]).stream().pipeThrough(new DecompressionStream('gzip'));
  const code = await new Response(stream).text();
  return URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
}
