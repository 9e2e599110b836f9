import { chromium } from 'playwright-core';
import { findChromium, requirePrograms } from './prerequisites.mjs';

const OFFLINE_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** A headless browser that can reach nothing but 127.0.0.1. */
export function launchChromium() {
  requirePrograms('chromium');
  return chromium.launch({ executablePath: findChromium(), args: OFFLINE_FLAGS });
}
