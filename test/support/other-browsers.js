// Runs the pages' tests in Chromium and Firefox, and the audio tests in Firefox and WebKit.
import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from './setup.js';
import { onPath } from './find-browser.js';

const SUITES = {
  chromium: 'test/demo test/released/lab.test.js',
  firefox: 'test/browser test/demo',
  webkit: 'test/browser',
};
const [only, ...files] = process.argv.slice(2);
const env = { ...process.env };

// Live contexts in these engines need a sound device, so they get a silent one of their own.
const folder = mkdtempSync(join(tmpdir(), 'null-sink-'));
let pulse;
if (onPath('pulseaudio')) {
  const socket = join(folder, 'socket');
  const modules = [
    'module-null-sink rate=48000',
    `module-native-protocol-unix auth-anonymous=1 socket=${socket}`,
  ];
  pulse = spawn(
    'pulseaudio',
    ['-n', '--exit-idle-time=-1', '--use-pid-file=no', ...modules.map((m) => `--load=${m}`)],
    {
      stdio: 'ignore',
      env: { ...env, HOME: folder, XDG_RUNTIME_DIR: folder },
    },
  );
  env.PULSE_SERVER = `unix:${socket}`;
}

try {
  build();
  for (const engine of only ? [only] : Object.keys(SUITES)) {
    console.log(`\nTests in ${engine}`);
    const { status } = spawnSync(`npx vitest run ${files.join(' ') || SUITES[engine]}`, {
      shell: true,
      stdio: 'inherit',
      env: {
        ...(engine === 'chromium' ? process.env : env),
        TEST_BROWSER: engine,
        SKIP_BUILD: '1',
      },
    });
    if (status !== 0) process.exitCode = 1;
  }
} finally {
  pulse?.kill('SIGKILL');
  rmSync(folder, { recursive: true, force: true });
}
