import { register } from './base-processor.js';
import { LINK, paramName, type ProcessorKind, TABLE_SIZES } from './protocol.js';
import { LenderProcessor } from './table/lender-processor.js';
import { TableProcessor } from './table/table-processor.js';

type Processor = new (options: AudioWorkletNodeOptions) => AudioWorkletProcessor;

const frequencies = (count: number): object[] =>
  Array.from({ length: count }, (_, n) => ({ name: paramName(n), defaultValue: 350 }));

function registerWith(kind: ProcessorKind, Base: Processor, params: object[]): void {
  register(
    kind,
    class extends Base {
      // A getter, since the base class of the packages for Node has one that cannot be assigned over.
      static get parameterDescriptors(): object[] {
        return params;
      }
    },
  );
}

registerWith('single', TableProcessor, [
  ...frequencies(1),
  { name: 'detune' },
  { name: 'resonance' },
]);
registerWith('split', TableProcessor, [...frequencies(2), { name: 'resonance' }]);
registerWith('chain', TableProcessor, [{ name: LINK, automationRate: 'k-rate' }]);
for (const size of TABLE_SIZES) {
  registerWith(size, TableProcessor, frequencies(size));
  if (size) registerWith(`lender-${size}`, LenderProcessor, frequencies(size));
}
