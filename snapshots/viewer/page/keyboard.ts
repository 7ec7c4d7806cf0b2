/** The action of each key. One that is also a button has that button's id. */
const KEYS = {
  ',': 'transition-back',
  '.': 'transition-forward',
  ArrowLeft: 'beta-back',
  ArrowRight: 'beta-forward',
  ArrowUp: 'step-back',
  ArrowDown: 'step-forward',
  PageUp: 'leap-back',
  PageDown: 'leap-forward',
  Home: 'start',
  End: 'end',
  Escape: 'dismiss',
  ' ': 'play',
  k: 'play',
  p: 'peak',
  d: 'pin',
  g: 'type-beta',
  e: 'edit',
  w: 'type-word',
  t: 'theme',
  '?': 'help',
} as const;

export type Action = (typeof KEYS)[keyof typeof KEYS];

const SHIFTED: Partial<Record<Action, Action>> = { 'beta-back': 'step-back', 'beta-forward': 'step-forward' };

/** Binds the actions to their keys and buttons. Keys keep their usual meaning in fields and on buttons. */
export function bind(actions: Readonly<Record<Action, () => void>>): void {
  for (const [id, action] of Object.entries(actions)) document.getElementById(id)?.addEventListener('click', action);
  document.addEventListener('keydown', (event) => {
    const { key, shiftKey } = event;
    const target = event.target as HTMLElement;
    const action = KEYS[(key.length === 1 ? key.toLowerCase() : key) as keyof typeof KEYS];
    if (!action || event.ctrlKey || event.metaKey || event.altKey || target.closest('dialog')) return;
    if (target.matches('input, select, [contenteditable]')) {
      if (action === 'dismiss') target.blur();
      return;
    }
    if (key === ' ' && target.matches('button')) return;
    event.preventDefault();
    actions[(shiftKey && SHIFTED[action]) || action]();
  });
}
