// Usage: node scripts/build.mjs [cli | extension | webview | web | dist/BUNDLE.js]...
import { requirePackages } from './prerequisites.mjs';
import { runScript } from './shell.mjs';

await runScript(async () => {
  requirePackages();
  const { build } = await import('./bundles.mjs');
  await build(...process.argv.slice(2));
});
