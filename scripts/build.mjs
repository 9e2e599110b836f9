// Usage: node scripts/build.mjs [cli | extension | webview | web | dist/BUNDLE.js]...
import { build } from './bundles.mjs';
import { runScript } from './shell.mjs';

await runScript(() => build(...process.argv.slice(2)));
