import './program-card.css';
import { CornerDownRight, FilePlus, FolderOpen, Pencil, X } from 'lucide';
import type { JSX } from 'preact';
import { editNew, editProgram } from '../editor/actions.js';
import { chooseProgram, openProgram } from '../files/programs.js';
import { useApp, useStatus } from '../model/app.js';
import { baseName, countOf } from '../model/measure.js';
import { Button } from '../ui/button.js';
import { DiagnosticList } from '../ui/diagnostic-list.js';
import { Listing } from './listing.js';
import { Mdi } from './mdi.js';

const RECENT_SHOWN = 3;

export function ProgramCard(): JSX.Element {
  const { program, diagnostics, preview } = useApp();
  const text = program.text.value;
  const loaded = preview.value.program;
  return (
    <section class="program-card card" aria-label="Program">
      {loaded ? <Heading /> : <Welcome />}
      {loaded && (text ? <Listing text={text} /> : <p class="listing dim waiting">Fetching the program…</p>)}
      <DiagnosticList
        diagnostics={diagnostics.value}
        file={loaded?.name}
        onPick={(line) => (program.pickedLine.value = line)}
      />
      <Mdi />
    </section>
  );
}

function Heading(): JSX.Element {
  const app = useApp();
  const { program, operator } = app;
  const disabled = !operator.atLeisure.value;
  const picked = program.pickedLine.value;
  const inner = useStatus(({ innerLine }) => innerLine && `In ${baseName(innerLine.file)}, line ${innerLine.line}`);
  const running = useStatus(({ line }) => line);
  const count = program.text.value?.lineCount;
  const place = count === undefined ? '' : running > 0 ? `Line ${running} of ${count}` : countOf(count, 'line');
  return (
    <header class="row">
      <span class="grow dim clipped">{inner ?? place}</span>
      {picked ? (
        <>
          <Button
            icon={CornerDownRight}
            disabled={disabled}
            onPress={() => operator.command({ kind: 'jump', line: picked })}
          >
            Jump to line {picked}
          </Button>
          <Button
            look="quiet"
            icon={X}
            label="Unpick the line"
            onPress={() => (program.pickedLine.value = undefined)}
          />
        </>
      ) : (
        <>
          <Button look="quiet" icon={FolderOpen} disabled={disabled} onPress={() => chooseProgram(app)}>
            Open
          </Button>
          <Button look="quiet" icon={Pencil} disabled={disabled} onPress={() => editProgram(app)}>
            Edit
          </Button>
        </>
      )}
    </header>
  );
}

function Welcome(): JSX.Element {
  const app = useApp();
  return (
    <fieldset class="welcome" disabled={!app.operator.atLeisure.value}>
      <div class="row">
        <Button look="primary" icon={FolderOpen} onPress={() => chooseProgram(app)}>
          Open a program
        </Button>
        <Button icon={FilePlus} onPress={() => editNew(app)}>
          New
        </Button>
      </div>
      <div class="recent">
        {app.files.value.recent.slice(0, RECENT_SHOWN).map((path) => (
          <Button key={path} look="quiet" onPress={() => openProgram(app, path)}>
            <span class="clipped">{path}</span>
          </Button>
        ))}
      </div>
    </fieldset>
  );
}
