// The entry point of both workers. They share one bundle, so that the page carries the engine once.
import type { WorkerName } from '../protocol.ts';
import { Guide } from './guide.ts';
import { Prover } from './prover.ts';

const send = (message: unknown): void => self.postMessage(message);
const receiver = (self.name as WorkerName) === 'prover' ? new Prover(send) : new Guide(send);

self.onmessage = ({ data }: MessageEvent): void => void receiver.receive(data);
