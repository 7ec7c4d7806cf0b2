// Text reaches the page only as text nodes, so nothing from a file is ever parsed as markup.
type Child = Node | string;

export const byId = <Found extends Element = HTMLElement>(id: string): Found =>
  document.querySelector(`#${id}`) as Found;

export const field = (id: string): HTMLInputElement => byId<HTMLInputElement>(id);

export function setText(id: string, text: string): void {
  byId(id).textContent = text;
}

export function element(tag: string, className: string, ...children: Child[]): HTMLElement {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function svgElement(tag: string, attributes: Record<string, string | number>, ...children: Child[]): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/** The size of the page's text, in pixels. It grows with the window, and the pictures follow it. */
export const rem = (): number => Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
