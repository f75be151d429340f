import { execSync } from 'node:child_process';

export default {
  workers: 1,
  reporter: 'line',
  outputDir: 'target/results',
  use: {
    baseURL: process.env.APPLICATION_URL ?? 'http://localhost:8080',
    actionTimeout: 10_000,
    viewport: { width: 1360, height: 900 },
    launchOptions: { executablePath: process.env.CHROMIUM ?? execSync('command -v chromium || command -v chromium-browser').toString().trim() },
  },
};
