// The worker's entry point.
import type { Command } from '../protocol.ts';
import { Guide } from './guide.ts';

const guide = new Guide((report) => self.postMessage(report));

self.onmessage = ({ data: command }: MessageEvent<Command>): void => guide.receive(command);
