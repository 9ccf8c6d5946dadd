import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { stop } from '../audio/transport.js';
import { useDrop } from '../widgets/drop-zone.js';
import { Tabs } from '../widgets/tabs.js';
import { DesignPanel } from './design/design-panel.js';
import { Graphic } from './design/graphic.js';
import { followFile, openInLab } from './open-file.js';
import { ResponsePlot } from './response/response-plot.js';
import { OutputPanel } from './sound/output-panel.js';
import { SourcePanel, togglePlay } from './sound/source-panel.js';
import { followStretch } from './spectrum/stretch.js';
import { Coefficients } from './takeaway/coefficients.js';
import { Download } from './takeaway/download.js';
import { Snippets } from './takeaway/snippets.js';
import { TakeList } from './takeaway/take-list.js';
import { useEditKeys } from './use-edit-keys.js';
import { useSpaceKey } from './use-space-key.js';
import { Families } from './views/families.js';
import { LadderView } from './views/ladder.js';
import { Passband } from './views/passband.js';
import { GroupDelay, Phase } from './views/phase.js';
import { Roots } from './views/roots.js';
import { SpectrogramView } from './views/spectrogram.js';
import { TimeResponses, Waveforms } from './views/time.js';

const VIEWS = {
  Spectrogram: SpectrogramView,
  Passband,
  'Graphic equaliser': Graphic,
  Phase,
  'Group delay': GroupDelay,
  'Poles and zeros': Roots,
  'Impulse and step': TimeResponses,
  Waveforms,
  Families,
  'LC ladder': LadderView,
};

export function Lab(): JSX.Element {
  useDrop(openInLab);
  useEditKeys();
  useSpaceKey(togglePlay);
  useEffect(() => stop, []);
  useEffect(followFile, []);
  useEffect(followStretch, []);
  return (
    <div class="lab">
      <section class="card response" aria-label="Response">
        <ResponsePlot />
      </section>
      <div class="below">
        <section class="card sound" aria-label="Sound">
          <SourcePanel />
        </section>
        <div class="side">
          <DesignPanel />
          <OutputPanel />
        </div>
        <section class="card views" aria-label="Look closer">
          <Tabs label="Views" panels={VIEWS} folds />
        </section>
        <div class="takeaway">
          <TakeList />
          <Download />
          <Coefficients />
          <Snippets />
        </div>
      </div>
    </div>
  );
}
