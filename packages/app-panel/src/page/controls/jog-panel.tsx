import './jog-panel.css';
import type { JogRate } from '@burin/controller';
import {
  ArrowDown,
  ArrowLeft,
  ArrowRight,
  ArrowUp,
  ChevronsDown,
  ChevronsUp,
  type IconNode,
  RotateCcw,
  RotateCw,
} from 'lucide';
import type { JSX, TargetedPointerEvent } from 'preact';
import { useEffect } from 'preact/hooks';
import { useApp } from '../model/app.js';
import { keysOf } from '../model/layout.js';
import { type Options, Segments } from '../ui/choice.js';
import { Icon } from '../ui/icon.js';
import { type JogKey, jogKeys } from './jog-keys.js';
import type { JogMode, JogWay } from './jogger.js';

const ICONS: Readonly<Record<JogKey, IconNode>> = {
  ArrowLeft,
  ArrowRight,
  ArrowUp,
  ArrowDown,
  PageUp: ChevronsUp,
  PageDown: ChevronsDown,
  BracketRight: RotateCcw,
  BracketLeft: RotateCw,
};

const RATES: Options<JogRate> = [
  ['slow', 'Slow'],
  ['medium', 'Medium'],
  ['fast', 'Fast'],
];

export function JogPanel(): JSX.Element {
  const { jogger, files, operator } = useApp();
  const { setup } = files.value;
  const keys = jogKeys(setup);
  useEffect(() => () => jogger.release(), [jogger]);
  const distances = setup.motion.jog_distances.map((distance, index) => [index, String(distance)] as const);
  const modes: Options<JogMode> = [['continuous', 'Continuous'], ...distances, ['step', 'Step']];
  return (
    <fieldset class="panel" disabled={!operator.atLeisure.value}>
      <div class="jog-pad">
        {keysOf(ICONS).map((key) => keys[key] && <JogButton key={key} place={key} way={keys[key]} />)}
        <JogSummary />
      </div>
      <Segments
        label="Jog mode"
        value={jogger.mode.value}
        options={modes}
        onChange={(mode) => (jogger.mode.value = mode)}
      />
      <Segments
        label="Jog rate"
        value={jogger.rate.value}
        options={RATES}
        onChange={(rate) => (jogger.rate.value = rate)}
      />
    </fieldset>
  );
}

/** What one press will do. */
function JogSummary(): JSX.Element {
  const { jogger, files } = useApp();
  const { motion, units, axes } = files.value.setup;
  const mode = jogger.mode.value;
  const [amount, unit] =
    mode === 'continuous'
      ? [motion.jog_rates[jogger.rate.value], `${units}/min`]
      : mode === 'step'
        ? [1, 'step']
        : [
            jogger.distanceOf('x', mode),
            axes.a?.type === 'rotary' ? `${units} · ${jogger.distanceOf('a', mode)}°` : units,
          ];
  return (
    <p class="jog-summary">
      <b>{amount}</b>
      {unit}
    </p>
  );
}

function JogButton({ place, way }: { place: JogKey; way: JogWay }): JSX.Element {
  const { jogger, measure } = useApp();
  const pressed = jogger.pressed.value;
  const isPressed = pressed?.axis === way.axis && pressed.direction === way.direction;
  const release = (): void => {
    const now = jogger.pressed.peek();
    if (now?.axis === way.axis && now.direction === way.direction) jogger.release();
  };
  // A finger that slides off never leaves the button as far as the browser is concerned.
  const releaseIfOff = ({ currentTarget, clientX, clientY }: TargetedPointerEvent<HTMLElement>): void => {
    const { left, right, top, bottom } = currentTarget.getBoundingClientRect();
    if (clientX < left || clientX > right || clientY < top || clientY > bottom) release();
  };
  return (
    <button
      type="button"
      class={`button jog-button ${isPressed ? 'pressed' : ''}`}
      style={{ gridArea: place }}
      onPointerDown={({ button }) => button === 0 && jogger.press(way)}
      onPointerMove={releaseIfOff}
      onPointerUp={release}
      onPointerLeave={release}
      onPointerCancel={release}
      onBlur={release}
      onContextMenu={(event) => event.preventDefault()}
      onKeyDown={({ key, repeat, ctrlKey }) =>
        (key === ' ' || key === 'Enter') && !repeat && !ctrlKey && jogger.press(way)
      }
    >
      <Icon of={ICONS[place]} />
      {measure.value.letter(way.axis) + (way.direction > 0 ? '+' : '−')}
    </button>
  );
}
