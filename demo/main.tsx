import { render } from 'preact';
import 'uplot/dist/uPlot.min.css';
import './styles/base.css';
import './styles/widgets.css';
import './styles/plots.css';
import './styles/lab.css';
import './styles/listening.css';
import { App } from './app.js';
import { followAddress } from './address.js';
import { restoreTakes } from './takes/takes.js';

followAddress();
void restoreTakes();
render(
  <App />,
  document.body.appendChild(Object.assign(document.createElement('div'), { className: 'shell' })),
);
