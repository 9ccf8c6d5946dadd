import type { JSX } from 'preact';
import { Result } from '../listening/results/result.js';
import { session } from '../listening/records/session.js';
import { Setup } from './setup.js';
import { UnfinishedTest } from '../listening/trials/unfinished-test.js';

export function Listening(): JSX.Element {
  const open = session.value;
  return (
    <div class="listening">
      {!open ? (
        <Setup />
      ) : open.saved.record.result ? (
        <Result session={open} />
      ) : (
        <UnfinishedTest key={open.id} session={open} />
      )}
    </div>
  );
}
