// Loaded ahead of a measured process, to note its peak resident memory in MB.
const { writeFileSync } = process.getBuiltinModule('node:fs');

process.on('exit', () =>
  writeFileSync(process.env.PEAK_MEMORY_FILE, String((process.resourceUsage().maxRSS * 1024) / 1e6)),
);
