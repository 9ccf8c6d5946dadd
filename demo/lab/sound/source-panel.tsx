import type { ComponentType, JSX } from 'preact';
import { noiseColour, sineFrequency, SWEEP } from '../../audio/generators.js';
import { bypassed, muted } from '../../audio/graph.js';
import { DEEPEST, lfoDepth, lfoRate } from '../../audio/lfo.js';
import { microphoneId, microphones } from '../../audio/microphone.js';
import { LONGEST_TAKE, recorded, startRecording } from '../../audio/recorder.js';
import { opening, play, playing, source, type SourceName, stop } from '../../audio/transport.js';
import { audioFile } from '../../files/audio-file.js';
import { notice } from '../../state/notice.js';
import { clock, hertz } from '../../state/numbers.js';
import { takes } from '../../takes/takes.js';
import { Choice } from '../../widgets/choice.js';
import { FREQUENCY } from '../../widgets/filter-fields.js';
import { NumberField } from '../../widgets/number-field.js';
import { Checkbox, FileButton } from '../../widgets/simple-fields.js';
import { openInLab } from '../open-file.js';
import { FileControls } from './file-controls.js';

function Noise(): JSX.Element {
  return (
    <Choice
      label="Colour"
      choices={{ pink: 'Pink', white: 'White' }}
      value={noiseColour.value}
      onChange={(value) => {
        noiseColour.value = value;
        if (playing.value) void play('noise');
      }}
    />
  );
}

function Sweep(): JSX.Element {
  return (
    <p class="hint">
      A sine from {hertz(SWEEP.from)} to {hertz(SWEEP.to)} in {SWEEP.seconds} seconds.
    </p>
  );
}

function Sine(): JSX.Element {
  return (
    <NumberField
      label="Pitch"
      {...FREQUENCY}
      bounded
      value={sineFrequency.value}
      onChange={(value) => (sineFrequency.value = value)}
    />
  );
}

function Music(): JSX.Element {
  return (
    <>
      <NumberField
        label="LFO rate"
        unit="Hz"
        slider={{ min: 0.05, max: 20 }}
        bounded
        value={lfoRate.value}
        onChange={(value) => (lfoRate.value = value)}
      />
      <NumberField
        label="LFO depth"
        unit="oct"
        slider={{ min: 0, max: DEEPEST, step: 0.1 }}
        bounded
        value={lfoDepth.value}
        onChange={(value) => (lfoDepth.value = value)}
      />
      <p class="hint">
        {lfoDepth.value ? 'It moves the selected filter.' : 'At a depth of 0 it is off.'}
      </p>
    </>
  );
}

function Microphone(): JSX.Element {
  return (
    <>
      <Choice
        label="Device"
        choices={microphones.value}
        value={microphoneId.value}
        onChange={(id) => void play('microphone', id)}
      />
      <Checkbox label="Monitor" value={!muted.value} onChange={(on) => (muted.value = !on)} />
      <p class="warning">Wear headphones to monitor: speakers will howl with feedback.</p>
    </>
  );
}

const SOURCES: Record<SourceName, [label: string, controls: ComponentType]> = {
  noise: ['Noise', Noise],
  sweep: ['Sweep', Sweep],
  sine: ['Sine', Sine],
  music: ['Music', Music],
  microphone: ['Microphone', Microphone],
  file: ['File', FileControls],
};

function start(name: SourceName): void {
  notice.value = '';
  void play(name);
}

export const togglePlay = (): void => (playing.value ? stop() : start(source.value));

function Recorder(): JSX.Element {
  const seconds = recorded.value;
  const limit = clock(LONGEST_TAKE).replace('.0', '');
  return (
    <span class="recorder">
      <button
        class="record"
        aria-pressed={seconds !== undefined}
        onClick={() => (seconds === undefined ? startRecording() : stop())}
      >
        {seconds === undefined ? 'Record' : 'Finish'}
      </button>
      <span class="hint" role="timer">
        {seconds === undefined ? `up to ${limit}` : `${clock(seconds)} of ${limit}`}
      </span>
    </span>
  );
}

function show(selector: string): void {
  const panel = document.querySelector<HTMLElement>(selector);
  panel?.scrollIntoView({ block: 'nearest' });
  panel?.focus();
}

export function SourcePanel(): JSX.Element {
  const Controls = SOURCES[source.value][1];
  const names = Object.keys(SOURCES) as SourceName[];
  return (
    <>
      <div class="row">
        <button class="primary play" aria-keyshortcuts="Space" onClick={togglePlay}>
          {playing.value ? 'Stop' : 'Play'}
        </button>
        <button
          class="bypass"
          aria-pressed={bypassed.value}
          onClick={() => (bypassed.value = !bypassed.value)}
        >
          Bypass
        </button>
        <div class="segments" role="group" aria-label="Source">
          {names.map((name) => (
            <button
              key={name}
              aria-pressed={source.value === name}
              aria-busy={opening.value === name}
              disabled={name === 'file' && !audioFile.value}
              onClick={() => start(name)}
            >
              {SOURCES[name][0]}
            </button>
          ))}
        </div>
        <FileButton label="Open a file…" onFiles={openInLab} />
        <Recorder />
      </div>
      <div class="row source-controls">
        <Controls />
        <span class="row tight apart">
          {takes.value.length > 0 && <button onClick={() => show('.takes')}>Takes</button>}
          <button onClick={() => show('.download')}>Save audio</button>
        </span>
      </div>
    </>
  );
}
