import './menu.css';
import { Check, type IconNode } from 'lucide';
import type { JSX, TargetedKeyboardEvent } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Icon } from './icon.js';

export interface MenuItem {
  readonly name: string;
  readonly run: () => unknown;
  readonly keys?: string;
  readonly checked?: boolean;
  readonly disabled?: boolean;
}

/** Groups of items, with a rule between them. */
export type MenuGroups = readonly (readonly MenuItem[])[];

interface MenuProps {
  readonly name: string;
  /** Stands in place of the name. */
  readonly icon?: IconNode;
  readonly groups: () => MenuGroups;
}

const MARGIN = 8;

export function Menu({ name, icon, groups }: MenuProps): JSX.Element {
  const [anchor, setAnchor] = useState<HTMLElement | undefined>(undefined);
  return (
    <>
      <button
        type="button"
        class={`button quiet ${icon ? 'square' : ''}`}
        aria-label={name}
        title={icon && name}
        aria-haspopup="menu"
        aria-expanded={anchor !== undefined}
        onClick={({ currentTarget }) => setAnchor(anchor ? undefined : currentTarget)}
      >
        {icon ? <Icon of={icon} /> : name}
      </button>
      {anchor && <MenuList anchor={anchor} groups={groups} close={() => setAnchor(undefined)} />}
    </>
  );
}

/** It hangs below its button, and so never covers Hold and Stop, which stand above every menu. */
function hangBelow(anchor: HTMLElement, list: HTMLElement): void {
  const { left, bottom } = anchor.getBoundingClientRect();
  list.showPopover();
  list.style.top = `${bottom + 4}px`;
  list.style.left = `${Math.min(left, innerWidth - list.offsetWidth - MARGIN)}px`;
  list.style.maxHeight = `${innerHeight - bottom - MARGIN * 2}px`;
  list.focus();
}

function moveFocus(list: HTMLElement, by: number): void {
  const items = [...list.querySelectorAll<HTMLElement>('button:enabled')];
  const at = items.indexOf(document.activeElement as HTMLElement);
  items.at(at < 0 && by < 0 ? -1 : (at + by) % items.length)?.focus();
}

function MenuList(props: { anchor: HTMLElement; groups: () => MenuGroups; close: () => void }): JSX.Element {
  const { anchor, groups, close } = props;
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (list.current) hangBelow(anchor, list.current);
    const closeIfOutside = ({ target }: Event): void => {
      if (!list.current?.contains(target as Node) && !anchor.contains(target as Node)) close();
    };
    const events = ['pointerdown', 'focusin'];
    for (const event of events) addEventListener(event, closeIfOutside, true);
    return () => {
      for (const event of events) removeEventListener(event, closeIfOutside, true);
    };
  }, [anchor]);
  const leave = (): void => {
    anchor.focus();
    close();
  };
  const onKeyDown = (event: TargetedKeyboardEvent<HTMLElement>): void => {
    if (event.key === 'Escape') leave();
    else if (event.key === 'ArrowDown') moveFocus(event.currentTarget, 1);
    else if (event.key === 'ArrowUp') moveFocus(event.currentTarget, -1);
    else return;
    event.preventDefault();
  };
  return (
    <div ref={list} class="menu" role="menu" popover="manual" tabIndex={-1} data-owns-keys onKeyDown={onKeyDown}>
      {groups()
        .filter((items) => items.length > 0)
        .map((items) => (
          <div key={items[0].name}>
            {items.map((item) => (
              <MenuRow key={item.name} item={item} leave={leave} />
            ))}
          </div>
        ))}
    </div>
  );
}

function MenuRow({ item, leave }: { item: MenuItem; leave: () => void }): JSX.Element {
  const { name, run, keys, checked, disabled } = item;
  const role =
    checked === undefined
      ? { role: 'menuitem' as const }
      : { role: 'menuitemcheckbox' as const, 'aria-checked': checked };
  const choose = (): void => {
    leave();
    run();
  };
  return (
    <button type="button" {...role} aria-label={name} disabled={disabled} onClick={choose}>
      <span class="tick">{checked && <Icon of={Check} />}</span>
      <span class="name">{name}</span>
      {keys && <kbd>{keys}</kbd>}
    </button>
  );
}
