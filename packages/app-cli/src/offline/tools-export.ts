import { formatToolsCsv } from '@burin/config-files/csv';
import type { Call } from '../command.js';
import { loadMachine } from '../machine-files.js';
import { deliver, type OutputOptions } from './deliver.js';
import { toolingPath } from './tools-list.js';

export function run(call: Call<OutputOptions & { readonly decimalComma?: boolean }>): void {
  toolingPath(call);
  const csv = formatToolsCsv(loadMachine(call).tooling, call.options);
  deliver(call, { key: 'csv', produce: (write) => write(csv) });
}
