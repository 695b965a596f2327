import './screen.css';
import type { JSX } from 'preact';
import { Controls } from './controls/controls.js';
import { Editor } from './editor/editor.js';
import { Facts } from './header/facts.js';
import { MenuBar } from './header/menu-bar.js';
import { StateBar } from './header/state-bar.js';
import { ProgramCard } from './listing/program-card.js';
import { Messages } from './messages/messages.js';
import { ToastList } from './messages/toast-list.js';
import { useApp } from './model/app.js';
import { Readouts } from './readouts/readouts.js';
import { ToolBox } from './tool/tool-box.js';
import { DialogStack } from './ui/dialog.js';
import { Viewports } from './viewports/viewports.js';

/** Messages come and go beside the controls and never above them, so that no button moves under a finger. */
export function Screen(): JSX.Element {
  const { link, dialogs, draft } = useApp();
  const covered = dialogs.stack.value.length > 0;
  const editing = draft.document.value;
  return (
    <div class={`screen ${link.live.value ? '' : 'stale'}`}>
      <StateBar />
      <div class="strip">
        <MenuBar inert={covered} />
        <Facts />
      </div>
      <div class="stage">
        <main inert={covered} class={editing ? 'editing' : ''}>
          <div class="machine-side">
            <Readouts />
            <Controls />
          </div>
          <div class="program-side">
            <Messages />
            <Viewports />
            <div class="program-row">
              {editing ? <Editor key={editing} document={editing} /> : <ProgramCard />}
              {!editing && <ToolBox />}
            </div>
          </div>
        </main>
        <DialogStack />
        <ToastList />
      </div>
    </div>
  );
}
