import type { DxfImportOptions } from '@burin/dxf-import';
import { useEffect, useState } from 'preact/hooks';
import { useApp } from '../model/app.js';
import { messageOf } from '../model/http.js';
import { Path } from '../viewports/path.js';
import type { DxfOutcome } from '../work/jobs.js';
import { runJob } from '../work/run-job.js';

const TYPING_PAUSE_MILLISECONDS = 250;

export interface Conversion {
  /** The options have changed since the rest of this was made. */
  readonly pending: boolean;
  readonly outcome?: DxfOutcome;
  readonly path?: Path | undefined;
  readonly fault?: string;
}

/** Converts a drawing, and draws the program that comes of it about its own zero, so that what is seen is what is cut. */
export function useConversion(source: Blob, options: DxfImportOptions | undefined): Conversion {
  const { preview } = useApp();
  const key = JSON.stringify(options);
  const [done, setDone] = useState<Omit<Conversion, 'pending'> & { key?: string }>({});
  useEffect(() => {
    if (!options) return undefined;
    const abort = new AbortController();
    const convert = async (): Promise<void> => {
      const outcome = await runJob('convert', { source, options }, abort.signal);
      const { machine, limits, compensation } = preview.peek().options;
      const job = {
        source: new Blob([outcome.gcode ?? '']),
        name: 'drawing',
        options: { machine, limits, compensation },
      };
      setDone({ key, outcome, path: new Path(await runJob('draw', job, abort.signal)) });
    };
    const fail = (error: unknown): unknown => abort.signal.aborted || setDone({ key, fault: messageOf(error) });
    const timer = setTimeout(() => convert().catch(fail), TYPING_PAUSE_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      abort.abort();
    };
  }, [source, key]);
  return { ...done, pending: !options || done.key !== key };
}
