import { startPanel } from '@burin/app-panel';
import { defaultUserFilePath } from '@burin/config-files/node';
import type { Call } from '../command.js';
import { type BoardOptions, withSession } from './session.js';

interface PanelOptions extends BoardOptions {
  readonly listen?: { readonly host: string; readonly port: number };
  readonly jobs: string;
}

export function run(call: Call<PanelOptions>): Promise<void> {
  const { report, io, options } = call;
  return withSession(call, { userFile: defaultUserFilePath() }, async (session, ending) => {
    const panel = await startPanel({ session, listen: options.listen, jobsFolder: options.jobs }).catch((error) =>
      report.refuse('panel', 'cannot-serve', error.message, 'Check --listen and --jobs.'),
    );
    try {
      report.finish({ url: panel.url }, `${panel.url}\n`);
      io.err.write('Open that address in a browser. Ctrl-C stops the machine and ends the panel.\n');
      await ending.asked;
    } finally {
      await panel.close();
    }
  });
}
