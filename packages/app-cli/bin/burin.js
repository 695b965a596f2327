#!/usr/bin/env node
// npm links a bin only if it exists at install time, which the build's output does not.
import '../dist/burin.js';
