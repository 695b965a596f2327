#!/usr/bin/env node
// npm links a bin only if it exists at install time, which the build's output does not.
import module from 'node:module';

module.enableCompileCache?.(); // Node 22 and later
await import('../dist/burin.js');
