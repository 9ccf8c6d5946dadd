// The globals of AudioWorkletGlobalScope, which TypeScript's DOM library leaves out.
declare const sampleRate: number;
declare const currentFrame: number;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(
  name: string,
  processor: new (options: AudioWorkletNodeOptions) => AudioWorkletProcessor,
): void;

declare module 'virtual:kernel-wasm' {
  /** The builds of the kernel in hex, best first. */
  const builds: string[];
  export default builds;
}
