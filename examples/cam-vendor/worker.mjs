// Plans in a browser's worker, so that a long program never holds up the page.
import { plan } from './plan.mjs';

self.onmessage = ({ data: text }) => self.postMessage(plan(text));
