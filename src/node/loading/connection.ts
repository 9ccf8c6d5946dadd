import {
  type Command,
  type KernelName,
  type ProcessorKind,
  processorName,
  type Report,
  type StreamReport,
  unref,
} from '../../../worklet/protocol.js';
import type { ContextAdapter, WorkletContext } from './adapter.js';
import { CLOSED } from './load-failure.js';
import { forgetLoads, loadedFrom } from './load.js';

/** In ms. */
const POLL = 100;
/** Polls for which a context that is not running may leave commands unanswered. */
const PATIENCE = 30;

/** A worklet node and the conversation with its processor, which must be loaded. Main thread. */
export class Connection {
  readonly node: AudioWorkletNode;
  readonly context: WorkletContext;
  kernel: KernelName;
  /** `ended` is the processor's own doing. */
  state: 'open' | 'ended' | 'disposed' = 'open';
  onReport: ((report: StreamReport) => void) | undefined;
  onClose: (() => void) | undefined;
  /** The processor's first word counts as an answer too. */
  private asked = 1;
  private answered = 0;
  /** Oldest first, each with the number of the answer that it waits for. */
  private readonly waiting: [answer: number, settle: (error?: Error) => void][] = [];
  private timer: ReturnType<typeof setInterval> | undefined;
  private polls = 0;
  private stopListening: (() => void) | undefined;

  constructor(
    { context, createNode }: Pick<ContextAdapter, 'context' | 'createNode'>,
    kind: ProcessorKind,
    options: AudioWorkletNodeOptions,
  ) {
    if (context.state === 'closed') throw new Error('context must be open; got a closed one');
    try {
      this.node = createNode(processorName(kind), options);
    } catch (cause) {
      const { name, message } = cause as Error;
      const url = /InvalidState|NotSupported/.test(name) && loadedFrom(context);
      if (/closed/i.test(message)) throw new Error(CLOSED, { cause });
      if (url) forgetLoads(context);
      const reason = url
        ? `processorUrl ${url} is not this version's processor.js (${message})`
        : message;
      throw new Error(`could not create the node: ${reason}`, { cause });
    }
    this.context = context;
    this.kernel = (options.processorOptions as { kernel?: KernelName }).kernel ?? 'wasm';
    this.node.port.onmessage = ({ data }: MessageEvent<Report>) => this.hear(data);
    unref(this.node.port);
    this.node.addEventListener('processorerror', () =>
      this.dispose(new Error('the processor failed')),
    );
  }

  /** Resolves when the processor exists and has every command so far, or can no longer get them. */
  settled(): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.state !== 'open' || this.answered === this.asked) return resolve();
      this.waiting.push([this.asked, (error) => (error ? reject(error) : resolve())]);
      // A closed context never answers, and one that is barred from starting may not until it does.
      // A finished offline one may still have reports on their way.
      this.timer ??= setInterval(() => {
        const { state, length } = this.context;
        const patience = state !== 'closed' ? PATIENCE : length ? 5 : 0;
        if (state !== 'running' && ++this.polls > patience) this.release(Infinity);
      }, POLL);
    });
  }

  /** Throws once disposed. A node that has ended by itself has no use for a command, and drops it. */
  send(command: Command, transfer: Transferable[] = []): Promise<void> {
    if (this.state === 'disposed') throw new Error('this node has been disposed');
    if (this.state === 'open') this.node.port.postMessage(command, transfer);
    this.asked++;
    return this.settled();
  }

  /** Calls back if the context closes while the node is open, after the reports that were then on their way. */
  whenContextCloses(callback: () => void): void {
    const { context } = this;
    const listener = (): void => void (context.state === 'closed' && setTimeout(callback, POLL));
    context.addEventListener('statechange', listener);
    this.stopListening = () => context.removeEventListener('statechange', listener);
  }

  dispose(error?: Error): void {
    if (this.state === 'open') this.node.port.postMessage({ dispose: true } satisfies Command);
    this.close('disposed', error);
  }

  private hear(report: Report): void {
    this.polls = 0;
    if (report === 'ended') return this.close('ended');
    if (typeof report !== 'string') return this.onReport?.(report);
    this.kernel = report;
    this.release(++this.answered);
  }

  private close(state: 'ended' | 'disposed', error?: Error): void {
    this.state = state;
    this.node.port.onmessage = null;
    this.node.disconnect();
    this.stopListening?.();
    this.onClose?.();
    this.release(Infinity, error);
  }

  private release(upTo: number, error?: Error): void {
    const { waiting } = this;
    while (waiting.length && waiting[0][0] <= upTo) waiting.shift()?.[1](error);
    if (waiting.length) return;
    clearInterval(this.timer);
    this.timer = undefined;
    this.polls = 0;
  }
}

/** Gives a node the members of an object, getters included. */
export function addMembers<Members>(
  node: AudioWorkletNode,
  members: Members,
): AudioWorkletNode & Members {
  return Object.defineProperties(
    node,
    Object.getOwnPropertyDescriptors(members),
  ) as AudioWorkletNode & Members;
}
