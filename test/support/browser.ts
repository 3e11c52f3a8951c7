import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const ON_MACOS = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';
const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking'];

const executablePath = [
  process.env.CHROMIUM_PATH ?? '',
  ...(process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((dir) => NAMES.map((name) => join(dir, name))),
  ON_MACOS,
].find((path) => existsSync(path));

/** For `describe.skipIf`. Under CI nothing is skipped, so a missing browser fails there. */
export const lacksBrowser = !executablePath && !process.env.CI;

export async function launchBrowser() {
  if (!executablePath) throw new Error('Found no Chromium. Install it, or set CHROMIUM_PATH.');
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath, args: QUIET });
}
