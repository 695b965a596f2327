import type { Tooling } from '@burin/config-files';
import { counted, printable } from '../print/text.js';
import type { Report } from '../report.js';

/** Such as `part.nc: no errors, 2 warnings`. */
export function verdict(name: string, report: Report): string {
  const [errors, warnings] = [report.count('error'), report.count('warning')];
  const parts = [errors > 0 ? counted(errors, 'error') : 'no errors', warnings > 0 && counted(warnings, 'warning')];
  return `${printable(name)}: ${parts.filter(Boolean).join(', ')}\n`;
}

export function toolName(tool: number, { tools }: Tooling): string {
  return tool === 0 ? 'No tool' : `T${tool} ${tools[tool]?.description ?? ''}`.trimEnd();
}
