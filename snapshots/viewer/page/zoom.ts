// The size of the drawing. It lies in a box that scrolls, so the browser itself pans it by touch and by scroll bars.
import { byId, rem } from './dom.ts';
import { NARROW } from './theme.ts';

/** The size of a fitted drawing's text, as a part of the page's. Past the least, the drawing scrolls. */
const FITTED_TEXT = { least: 0.42, leastOnPhone: 0.72, most: 1.15 };
const DRAWN_TEXT = 14;
const SCALE = { least: 0.1, most: 6 };
const KEY_FACTOR = 1.25;
const KEY_PIXELS = 80;
/** A press that moves less than this is a click. */
const DRAG_PIXELS = 4;

type Point = { readonly clientX: number; readonly clientY: number };

export class Zoom {
  private readonly box = byId('drawing');
  /** The scale that the user chose, which stays from one state to the next. Without it, each drawing is fitted. */
  private chosen: number | undefined;
  private fitted = 1;

  constructor() {
    this.watchWheel();
    this.watchDrags();
    this.watchPinches();
  }

  /** Replaces the drawing, and stays where the user has panned to. */
  show(...drawing: Element[]): void {
    const { scrollLeft, scrollTop } = this.box;
    this.box.replaceChildren(...drawing);
    this.resize();
    this.box.scrollTo(scrollLeft, scrollTop);
  }

  resize(): void {
    const { box } = this;
    const drawing = box.querySelector('svg');
    if (!drawing) return;
    const { width, height } = drawing.viewBox.baseVal;
    const unit = rem() / DRAWN_TEXT;
    // On a phone the box is as tall as the fitted drawing.
    const isNarrow = NARROW.matches;
    if (!isNarrow) box.style.height = '';
    const fit = Math.min((box.offsetWidth - 1) / width, isNarrow ? Infinity : (box.offsetHeight - 1) / height);
    const least = isNarrow ? FITTED_TEXT.leastOnPhone : FITTED_TEXT.least;
    this.fitted = Math.max(least * unit, Math.min(fit, FITTED_TEXT.most * unit));
    const scale = this.chosen ?? this.fitted;
    drawing.style.width = `${width * scale}px`;
    drawing.style.height = `${height * scale}px`;
    const scrollBar = box.offsetHeight - box.clientHeight;
    if (isNarrow) box.style.height = `${Math.ceil(height * this.fitted) + scrollBar}px`;
    byId<HTMLButtonElement>('zoom-fit').disabled = this.chosen === undefined;
  }

  step(sign: number): void {
    const { left, top, width, height } = this.box.getBoundingClientRect();
    this.scaleBy(KEY_FACTOR ** sign, { clientX: left + width / 2, clientY: top + height / 2 });
  }

  fit(): void {
    this.chosen = undefined;
    this.resize();
    this.box.scrollTo(0, 0);
  }

  pan(right: number, down: number): void {
    this.box.scrollBy(right * KEY_PIXELS, down * KEY_PIXELS);
  }

  /** The part of the drawing that was under `from` comes to lie under `to`. */
  private scaleBy(factor: number, from: Point, to = from): void {
    const drawing = this.box.querySelector('svg');
    if (!drawing) return;
    const before = drawing.getBoundingClientRect();
    this.chosen = Math.min(SCALE.most, Math.max(SCALE.least, (this.chosen ?? this.fitted) * factor));
    this.resize();
    const after = drawing.getBoundingClientRect();
    const growth = after.width / before.width;
    this.box.scrollBy(
      after.left + (from.clientX - before.left) * growth - to.clientX,
      after.top + (from.clientY - before.top) * growth - to.clientY,
    );
  }

  /** Where the page itself scrolls, the wheel is left to that, unless Ctrl is held. A touchpad's pinch holds it. */
  private watchWheel(): void {
    const turned = (event: WheelEvent): void => {
      const { scrollHeight, clientHeight } = document.documentElement;
      const isForScrolling =
        scrollHeight > clientHeight || event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
      if (isForScrolling && !event.ctrlKey) return;
      event.preventDefault();
      const notches = Math.max(-1, Math.min(1, event.deltaY / (event.ctrlKey ? 25 : 100)));
      this.scaleBy(KEY_FACTOR ** -notches, event);
    };
    this.box.addEventListener('wheel', turned, { passive: false });
  }

  private watchDrags(): void {
    const { box } = this;
    let last: Point | undefined;
    let hasDragged = false;
    box.addEventListener('pointerdown', (event) => {
      const isOnScrollBar =
        event.target === box && (event.offsetX > box.clientWidth || event.offsetY > box.clientHeight);
      last = event.pointerType === 'mouse' && !isOnScrollBar ? event : undefined;
      hasDragged = false;
    });
    box.addEventListener('pointermove', (event) => {
      if (event.buttons !== 1) last = undefined;
      if (!last) return;
      const [right, down] = [last.clientX - event.clientX, last.clientY - event.clientY];
      if (!hasDragged && Math.hypot(right, down) < DRAG_PIXELS) return;
      hasDragged = true;
      box.setPointerCapture(event.pointerId);
      box.scrollBy(right, down);
      last = event;
    });
    // The click that ends a drag chooses nothing.
    const clicked = (event: MouseEvent): void => {
      if (!hasDragged) return;
      hasDragged = false;
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    box.addEventListener('click', clicked, true);
    box.addEventListener('dragstart', (event) => event.preventDefault());
  }

  private watchPinches(): void {
    let last: (Point & { readonly spread: number }) | undefined;
    const touched = (event: TouchEvent): void => {
      const [a, b] = event.touches;
      const now = b && {
        clientX: (a.clientX + b.clientX) / 2,
        clientY: (a.clientY + b.clientY) / 2,
        spread: Math.max(1, Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY)),
      };
      if (now && event.cancelable) event.preventDefault();
      if (now && last && event.type === 'touchmove') this.scaleBy(now.spread / last.spread, last, now);
      last = now;
    };
    for (const type of ['touchstart', 'touchmove'] as const)
      this.box.addEventListener(type, touched, { passive: false });
  }
}
