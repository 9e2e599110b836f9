import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchChromium } from '../chromium.mjs';
import { startServer } from './server.mjs';

const ACTION_TIMEOUT_MS = 90_000;

/** Starts a server on a fresh profile, and a browser page that is logged in to it and still blank. */
export async function startWindow({ viewport = { width: 1440, height: 860 }, deviceScaleFactor, ...serverOptions }) {
  const profile = mkdtempSync(join(tmpdir(), 'pointerscope-profile-'));
  let server, browser;
  const close = async () => {
    await browser?.close();
    await server?.stop();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    server = await startServer({ profile, ...serverOptions });
    browser = await launchChromium();
    const context = await browser.newContext({ viewport, deviceScaleFactor });
    context.setDefaultTimeout(ACTION_TIMEOUT_MS);
    await context.request.post(`${server.origin}/login`, { form: { password: server.password }, maxRedirects: 0 });
    return { page: await context.newPage(), origin: server.origin, profile, close };
  } catch (error) {
    await close();
    throw error;
  }
}
