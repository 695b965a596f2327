import { type DxfImportOptions, type DxfReport, describeReport, importDxf } from '@burin/dxf-import';
import { type Diagnostic, toSource } from '@burin/gcode-parser';
import { type ProgramOptions, ProgramWalk, type WalkOptions } from '@burin/planner';
import { type Drawing, DrawingBuilder } from './drawing.js';
import { includesFromServer } from './includes.js';

const LINES_A_SLICE = 20_000;

type OnProgress = (fraction: number) => void;

interface ProgramJob {
  readonly source: Blob;
  readonly name: string;
  readonly options: ProgramOptions;
  readonly includeFolders?: readonly string[];
}

export interface DxfOutcome {
  /** Missing where the drawing was refused. */
  readonly gcode: string | undefined;
  readonly diagnostics: readonly Diagnostic[];
  readonly report: DxfReport;
  readonly summary: string;
}

async function walkOf(
  { source, name, options, includeFolders }: ProgramJob,
  onItem?: WalkOptions['onItem'],
): Promise<ProgramWalk> {
  const includes = includesFromServer(includeFolders ?? []);
  return new ProgramWalk(toSource(new Uint8Array(await source.arrayBuffer()), name), { ...options, includes, onItem });
}

async function draw(job: ProgramJob, onProgress: OnProgress): Promise<Drawing> {
  const builder = new DrawingBuilder(job.name, job.options.machine?.fourthAxis !== 'linear');
  const walk = await walkOf(job, (item) => builder.add(item));
  while (!builder.isFull && !walk.advance(LINES_A_SLICE)) onProgress(walk.progress);
  return builder.finish(walk.result().ok);
}

async function check(job: ProgramJob): Promise<readonly Diagnostic[]> {
  const walk = await walkOf(job);
  walk.advance();
  return walk.result().diagnostics;
}

async function convert({ source, options }: { source: Blob; options: DxfImportOptions }): Promise<DxfOutcome> {
  const { ok, program, diagnostics, report } = importDxf(new Uint8Array(await source.arrayBuffer()), options);
  return { gcode: ok ? program : undefined, diagnostics, report, summary: ok ? describeReport(report).join('\n') : '' };
}

/** What a worker can be asked to do. */
export const jobs = { draw, check, convert };
export type Jobs = typeof jobs;
