import { sleep } from '../audio/context.js';

/** Seconds before each attempt. */
const WAITS = [0, 1, 3, 8];
const PATIENCE = 20_000;

/** As plain text, which needs no preflight, and with no cookie and no referrer. Throws the reason. */
async function post(address: string, body: string): Promise<void> {
  const options = {
    method: 'POST',
    body,
    credentials: 'omit',
    referrerPolicy: 'no-referrer',
    redirect: 'error',
  } as const;
  const response = await fetch(address, {
    ...options,
    signal: AbortSignal.timeout(PATIENCE),
  }).catch(() => {
    throw new Error('no answer came that this page may read');
  });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
}

/** Resolves to whether it arrived. `onFailure` hears of each attempt that did not. */
export async function send(
  address: string,
  body: string,
  onFailure: (reason: string) => void,
): Promise<boolean> {
  for (const wait of WAITS) {
    await sleep(wait);
    try {
      await post(address, body);
      return true;
    } catch (error) {
      onFailure((error as Error).message);
    }
  }
  return false;
}
