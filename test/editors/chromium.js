import { chromium } from 'playwright-core';
import { which } from '../support/tools.js';

export const chromiumPath = which('chromium') ?? which('chromium-browser');

export const launch = () =>
  chromium.launch({
    executablePath: chromiumPath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
