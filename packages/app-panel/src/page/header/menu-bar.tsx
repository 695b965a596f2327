import type { JSX } from 'preact';
import { useApp } from '../model/app.js';
import { Menu } from '../ui/menu.js';
import { MENUS } from './menus.js';

export function MenuBar({ inert }: { inert: boolean }): JSX.Element {
  const app = useApp();
  return (
    <nav class="menu-bar" inert={inert}>
      {Object.entries(MENUS).map(([name, groups]) => (
        <Menu key={name} name={name} groups={() => groups(app)} />
      ))}
    </nav>
  );
}
