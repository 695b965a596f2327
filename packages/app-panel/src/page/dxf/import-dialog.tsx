import './import-dialog.css';
import { setupJsonSchema } from '@burin/config-files';
import { dxfDefaults } from '@burin/controller/offline';
import type { DrawingUnits, LayerReport } from '@burin/dxf-import';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { Box3, Vector3 } from 'three';
import { mayDiscard, mayEdit } from '../editor/actions.js';
import { chooseFile } from '../files/file-dialog.js';
import { openProgram, saveProgramAs } from '../files/programs.js';
import { Fields } from '../forms/fields.js';
import { type App, useApp } from '../model/app.js';
import { download, messageOf } from '../model/http.js';
import { baseName } from '../model/measure.js';
import { Button } from '../ui/button.js';
import { Checks, type Options, Select } from '../ui/choice.js';
import { DiagnosticList } from '../ui/diagnostic-list.js';
import { Dialog } from '../ui/dialog.js';
import { Holes, Spot } from '../viewports/marks.js';
import { outlookOf } from '../viewports/outlook.js';
import { Scene } from '../viewports/scene.js';
import { type Conversion, useConversion } from './use-conversion.js';
import { useSettings } from './use-settings.js';

const ZERO = { x: 0, y: 0, z: 0, a: 0 };
const UNITS: Options<DrawingUnits | undefined> = [
  [undefined, 'As the file says'],
  ...(['mm', 'cm', 'm', 'in', 'ft'] as const).map((unit) => [unit, unit] as const),
];

interface DrawingFile {
  readonly path: string;
  readonly source: Blob;
}

/** What only this drawing can say. */
interface Reading {
  readonly drawingUnits?: DrawingUnits | undefined;
  readonly layers?: readonly string[];
}

export async function importDrawing(app: App): Promise<void> {
  if (!(await mayEdit(app))) return;
  let chosen: DrawingFile | undefined;
  const take = async (source: Blob | Promise<Blob>, path: string): Promise<boolean> => {
    try {
      chosen = { path, source: await source };
    } catch (error) {
      app.toasts.show('error', messageOf(error));
    }
    return chosen !== undefined;
  };
  const onPath = (path: string): Promise<boolean> => take(download('/drawing', { path }), path);
  await chooseFile(app, { title: 'Import a DXF drawing', files: 'drawing', onPath, onUpload: take });
  const drawing = chosen;
  if (drawing) await app.dialogs.open((close) => <ImportDialog drawing={drawing} close={close} />);
}

function ImportDialog({ drawing, close }: { drawing: DrawingFile; close: () => void }): JSX.Element {
  const app = useApp();
  const { form, setup } = useSettings();
  const schema = useMemo(() => setupJsonSchema(app.files.peek().setup).properties?.dxf_import ?? {}, []);
  const [reading, setReading] = useState<Reading>({});
  const file = baseName(drawing.path);
  const conversion = useConversion(drawing.source, setup && { ...dxfDefaults(setup), ...reading, file });
  const text = conversion.pending ? undefined : conversion.outcome?.gcode;
  const name = `${drawing.path.replace(/\.dxf$/i, '')}.${app.files.value.setup.files.extension}`;
  const edit = async (): Promise<void> => {
    if (!text || !(await mayDiscard(app))) return;
    app.draft.open({ text, path: undefined, suggestedName: name }, { unsaved: true, unapplied: true });
    close();
  };
  const save = async (): Promise<void> => {
    const path = text && (await saveProgramAs(app, name, text));
    if (path && (await openProgram(app, path))) close();
  };
  const actions = (
    <>
      <Button onPress={close}>Cancel</Button>
      <Button disabled={!text} onPress={edit}>
        Open in the editor
      </Button>
      <Button look="primary" disabled={!text} onPress={save}>
        Save and open…
      </Button>
    </>
  );
  return (
    <Dialog title={`Import ${file}`} size="full" onClose={close} actions={actions}>
      <div class="import">
        <div class="settings">
          <ReadingFields reading={reading} layers={conversion.outcome?.report.layers ?? []} onChange={setReading} />
          <Fields form={form} schema={schema} path={['dxf_import']} />
        </div>
        <Preview conversion={conversion} file={file} />
      </div>
    </Dialog>
  );
}

function ReadingFields(props: {
  reading: Reading;
  layers: readonly LayerReport[];
  onChange: (reading: Reading) => void;
}): JSX.Element {
  const { reading, layers, onChange } = props;
  return (
    <>
      <div class="field">
        <b>Unit of the drawing</b>
        <Select
          label="Unit of the drawing"
          value={reading.drawingUnits}
          options={UNITS}
          onChange={(drawingUnits) => onChange({ ...reading, drawingUnits })}
        />
      </div>
      <div class="field wide">
        <b>Layers</b>
        <Checks
          label="Layers"
          values={reading.layers ?? layers.flatMap(({ name, selected }) => (selected ? [name] : []))}
          options={layers.map(({ name, curves }) => [name, `${name} (${curves})`])}
          onChange={(chosen) => onChange({ ...reading, layers: chosen })}
        />
      </div>
    </>
  );
}

function Preview({ conversion, file }: { conversion: Conversion; file: string }): JSX.Element {
  const { path, outcome, fault, pending } = conversion;
  const looseEnds = outcome?.report.openContours.places.flatMap(({ from, to }) => [from, to]) ?? [];
  const box = useMemo(
    () =>
      path && !path.bounds.isEmpty()
        ? path.bounds.clone().expandByPoint(new Vector3())
        : new Box3().expandByPoint(new Vector3()).expandByScalar(50),
    [path],
  );
  return (
    <div class={`preview ${pending ? 'pending' : ''}`}>
      <Scene
        name="Preview"
        outlook={outlookOf('xy', { type: 'mill', lathe_tool: 'near' })}
        path={path}
        zero={ZERO}
        box={box}
        fitKey={JSON.stringify(box)}
        marks={(lens) => (
          <svg class="marks" aria-hidden="true">
            {path && <Holes lens={lens} path={path} done={0} />}
            <Spot lens={lens} at={new Vector3()} kind="program-zero" />
            {looseEnds.map(({ x, y }, index) => (
              <Spot key={index} lens={lens} at={new Vector3(x, y)} kind="loose-end" />
            ))}
          </svg>
        )}
      />
      <p class={fault ? 'fault' : 'dim'}>{fault ?? outcome?.summary ?? 'Reading the drawing…'}</p>
      <DiagnosticList diagnostics={outcome?.diagnostics ?? []} file={file} />
    </div>
  );
}
