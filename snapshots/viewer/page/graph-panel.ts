import { visible } from '../../../engine/text.ts';
import type { Frame, TermView } from '../protocol.ts';
import { byId, rem, setText } from './dom.ts';
import { NARROW } from './theme.ts';

/** The size of a drawing's text, as a part of the page's. Past the smaller, the drawing scrolls sideways or down. */
const TEXT_SCALE = { least: 0.42, most: 1.15 };
const DRAWN_TEXT = 14;

export function showGraph({ svg, transition }: Frame): void {
  const holder = byId('drawing');
  const hadFocus = holder.contains(document.activeElement);
  const drawing = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
  // Graphviz titles each shape with its internal name, which would show as a tooltip.
  for (const title of drawing.querySelectorAll('title')) title.remove();
  for (const link of drawing.querySelectorAll('a')) link.setAttribute('tabindex', '0');
  holder.replaceChildren(drawing);
  if (hadFocus) holder.querySelector('a')?.focus({ preventScroll: true });
  setText('transition-name', transition.name);
  setText('transition-text', visible(transition.text));
  hideTerm();
  fitGraph();
}

export function fitGraph(): void {
  const holder = byId('drawing');
  const drawing = holder.querySelector('svg');
  if (!drawing) return;
  const { width, height } = drawing.viewBox.baseVal;
  const unit = rem() / DRAWN_TEXT;
  // On a phone the panel is as tall as its drawing.
  const room = NARROW.matches ? Infinity : holder.offsetHeight - 1;
  const fit = Math.min((holder.offsetWidth - 1) / width, room / height);
  const scale = Math.max(TEXT_SCALE.least * unit, Math.min(fit, TEXT_SCALE.most * unit));
  drawing.style.width = `${width * scale}px`;
  drawing.style.height = `${height * scale}px`;
}

/** Calls `select` with the fragment of the link that is chosen in the drawing. */
export function watchGraph(select: (link: string) => void): void {
  byId('drawing').addEventListener('click', (event) => {
    event.preventDefault();
    hideTerm();
    const link = (event.target as Element).closest('a');
    if (!link) return;
    link.classList.add('selected');
    select((link.getAttribute('xlink:href') ?? '').slice(1));
  });
}

export function showTerm({ title, text, facts }: TermView): void {
  setText('term-title', visible(title));
  setText('term-text', visible(text));
  setText('term-facts', visible(facts));
  byId('term').hidden = false;
}

export function hideTerm(): void {
  byId('term').hidden = true;
  byId('drawing').querySelector('.selected')?.classList.remove('selected');
}
