import type { RefObject } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { type Size, useSize } from '../ui/use-size.js';
import { Lens } from './lens.js';
import type { Outlook } from './outlook.js';
import { PathPainter } from './path-painter.js';

interface Stage {
  readonly lens?: Lens;
  /** Missing where the browser has no WebGL; the rest of the panel does without. */
  readonly painter?: PathPainter | undefined;
}

function painterFor(canvas: HTMLCanvasElement, lens: Lens): PathPainter | undefined {
  try {
    return new PathPainter(canvas, lens.camera);
  } catch {
    return undefined;
  }
}

/** Gives a canvas its lens and painter for life. Another outlook needs another canvas. */
export function useStage(canvas: RefObject<HTMLCanvasElement | null>, outlook: Outlook): Stage & { size: Size } {
  const [stage, setStage] = useState<Stage>({});
  const size = useSize(canvas);
  useEffect(() => {
    if (!canvas.current) return undefined;
    const lens = new Lens(canvas.current, outlook);
    const painter = painterFor(canvas.current, lens);
    const unsubscribe = lens.revision.subscribe(() => painter?.repaint());
    setStage({ lens, painter });
    return () => {
      unsubscribe();
      lens.dispose();
      painter?.dispose();
    };
  }, []);
  useEffect(() => {
    if (size.width === 0 || size.height === 0) return;
    stage.lens?.resize(size);
    stage.painter?.resize(size);
  }, [stage, size]);
  return { ...stage, size };
}
