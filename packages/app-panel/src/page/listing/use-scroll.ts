import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { useSize } from '../ui/use-size.js';
import type { ProgramText } from './program-text.js';
import { Scroller } from './scroller.js';

const ROW_REM = 1.7;

interface Scroll {
  readonly scroller: Scroller;
  readonly scrollTop: number;
  readonly onScroll: () => void;
}

/** The listing's scroll position: the operator's own, until the current line changes or a line is picked out of view. */
export function useScroll(
  element: RefObject<HTMLElement | null>,
  text: ProgramText,
  current: number,
  picked: number | undefined,
): Scroll {
  const { height } = useSize(element);
  const [scrollTop, setScrollTop] = useState(0);
  const rowHeight = Math.round(ROW_REM * Number.parseFloat(getComputedStyle(document.documentElement).fontSize));
  const scroller = new Scroller(text.lineCount, rowHeight, height);
  const onScroll = (): void => setScrollTop(element.current?.scrollTop ?? 0);
  const scrollTo = (line: number): void => {
    element.current?.scrollTo(0, scroller.scrollTopFor(line));
    onScroll();
  };
  const reveal = (line: number | undefined): void => {
    if (line && !scroller.shows(line, element.current?.scrollTop ?? 0)) scrollTo(line);
  };
  useLayoutEffect(() => scrollTo(current), [current, text, rowHeight]);
  useLayoutEffect(() => reveal(picked), [picked]);
  // A message that comes up takes room from the listing.
  useLayoutEffect(() => reveal(picked ?? current), [height]);
  return { scroller, scrollTop, onScroll };
}
