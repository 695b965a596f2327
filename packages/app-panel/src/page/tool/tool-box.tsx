import './tool-box.css';
import { Ruler } from 'lucide';
import type { JSX } from 'preact';
import { focusHold } from '../header/transport.js';
import { type App, useApp } from '../model/app.js';
import { Button } from '../ui/button.js';
import { type Options, Segments, Select } from '../ui/choice.js';
import { confirm } from '../ui/confirm.js';
import { ActiveSignals } from './signals.js';

const OFFSET_MODES = (['G43', 'G44', 'G49'] as const).map((mode) => [mode, mode] as const);

export function toolOptions({ files, status }: App): Options<number> {
  const { tools } = files.value.tooling;
  const numbers = [...new Set([0, status.value.tool.number, ...Object.keys(tools).map(Number)])].sort((a, b) => a - b);
  return numbers.map((tool) => [tool, tool === 0 ? 'No tool' : `T${tool} ${tools[tool]?.description ?? ''}`]);
}

/** An arrow key on the list is enough to choose, so a choice that moves the machine is asked about. */
async function selectTool({ files, dialogs, operator }: App, tool: number): Promise<void> {
  const text = `The machine will move to the rack and ${tool === 0 ? 'put its tool away' : `fetch tool ${tool}`}.`;
  const question = { title: 'Change the tool?', text, action: 'Change tool' };
  if (files.value.setup.tool_changer.enabled && !(await confirm(dialogs, question))) return;
  await operator.command({ kind: 'select-tool', tool });
}

export function ToolBox(): JSX.Element {
  const app = useApp();
  const { operator, files } = app;
  const { tool, work } = app.status.value;
  const measureTool = (): void => {
    focusHold();
    void operator.command({ kind: 'measure-tool' });
  };
  return (
    <section class="tool-box card" aria-label="Tool">
      <fieldset disabled={!operator.atLeisure.value}>
        <div class="row">
          <Select
            label="Current tool"
            value={tool.number}
            options={toolOptions(app)}
            onChange={(number) => selectTool(app, number)}
          />
          {files.value.setup.tool_length_sensing.enabled && (
            <Button icon={Ruler} label="Measure length" onPress={measureTool} />
          )}
        </div>
        <Segments
          label="Tool offset mode"
          value={work.toolOffsetMode}
          options={OFFSET_MODES}
          onChange={(mode) => operator.command({ kind: 'tool-offset-mode', mode })}
        />
      </fieldset>
      <ToolFigures />
      <ActiveSignals />
    </section>
  );
}

function ToolFigures(): JSX.Element {
  const app = useApp();
  const { tool, work, axes, chuck } = app.status.value;
  const measure = app.measure.value;
  const offsets = axes.filter((axis) => axis === 'z' || (axis !== 'a' && work.toolOffset[axis] !== 0));
  const owner = work.toolOffsetTool !== 0 && work.toolOffsetTool !== tool.number ? ` (T${work.toolOffsetTool})` : '';
  const figures = [
    ['Diameter', measure.format(tool.diameter)],
    ...offsets.map((axis) => [`${measure.letter(axis)} offset${owner}`, measure.format(work.toolOffset[axis])]),
    ...(chuck ? [['Chuck', chuck]] : []),
  ];
  return (
    <dl>
      {figures.map(([name, value]) => (
        <div key={name} class="row">
          <dt class="grow dim">{name}</dt>
          <dd class="reading">{value}</dd>
        </div>
      ))}
    </dl>
  );
}
