import { FORMATS } from '../../encoder/formats/detect.ts';

const icon = (path: string): string => `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${path}"/></svg>`;

const button = (id: string, title: string, content: string): string =>
  `<button type="button" id="${id}" title="${title}" aria-label="${title}">${content}</button>`;

const BACK = icon('M11 3v10L4 8z');
const FORWARD = icon('M5 3v10l7-5z');

const KEYS = [
  [', .', 'one transition back or forward'],
  ['← →', 'one β-step back or forward'],
  ['↑ ↓', 'one machine step back or forward (also Shift ← →)'],
  ['Page Up, Page Down', 'a twentieth of the run back or forward'],
  ['Home, End', 'the start, or the end'],
  ['Space, K', 'play or pause'],
  ['P', 'the peak'],
  ['D', 'pin this state, to see its diff with others; or let it go'],
  ['E', 'show or hide the editor'],
  ['G, W', 'type a β count to go to, or a word'],
  ['Tab, Enter', 'choose a node and show its term'],
  ['T', 'light or dark'],
  ['Esc', 'close the term, or leave a field or the editor'],
];

/** The page before its script fills it. */
export const MARKUP = `
<noscript>This page needs JavaScript.</noscript>
<header>
  <h1><span class="brand">graphrun</span> <span id="title"></span></h1>
  <span id="status"></span>
  <button type="button" id="measure" hidden>Measure on</button>
  <form id="input" class="machine-only">
    <label>Word <input id="word" spellcheck="false" autocomplete="off" title="A word, or a pattern such as 0^8 1^8"></label>
    <label>Encoding <select id="encoding"><option>log</option><option>reference</option></select></label>
    <button>Run</button>
  </form>
  ${button('edit', 'Show or hide the editor (E)', 'Edit')}
  ${button('theme', 'Light or dark (T)', icon('M8 1a7 7 0 1 0 0 14A7 7 0 0 0 8 1zm0 1.5v11a5.5 5.5 0 0 1 0-11z'))}
  ${button('help', 'Keys (?)', '?')}
</header>
<div id="problem" role="alert"></div>
<main>
  <section id="editor" class="card" aria-label="Editor" hidden>
    <div id="files">
      <select id="example" aria-label="Example"><option value="">Examples…</option></select>
      ${button('open', 'Open a machine file, in any format', 'Open…')}
      ${button('save', 'Save the text as a file', 'Save')}
      <select id="format" aria-label="Format">
        <option value="">Any format</option>${FORMATS.map((format) => `<option>${format}</option>`).join('')}
      </select>
      <input id="file" type="file" hidden>
    </div>
    <div id="code"></div>
    <small id="tally" role="status"></small>
    <small id="unlinked"></small>
  </section>
  <aside>
    <section id="machine" class="card machine-only" aria-label="Machine">
      <h2>Machine <span id="state"></span></h2>
      <div id="tapes"></div>
      <h3 id="outlook"></h3>
      <ol id="rules"></ol>
    </section>
    <section id="difference" class="card" hidden>
      <h2>Since the pin <small id="pinned-place"></small></h2>
      <dl id="changes"></dl>
    </section>
    <section id="space" class="card">
      <h2>Space <small>of this state</small></h2>
      <div id="measures"></div>
      <div id="shares"></div>
    </section>
  </aside>
  <section id="graph" class="card" aria-label="Live graph">
    <h2>Live graph
      <small id="key"><i class="added">+ just added</i> <i class="removed">− about to go</i> <i class="shared">shared</i></small>
    </h2>
    <div id="drawing"></div>
    <div id="term" role="status" hidden>
      <h3 id="term-title"></h3>
      <code id="term-text"></code>
      <p id="term-facts"></p>
    </div>
    <p id="transition">Next transition <b id="transition-name"></b> <span id="transition-text"></span></p>
  </section>
</main>
<footer class="card">
  <nav aria-label="Moves">
    <span class="group">
      ${button('start', 'Start (Home)', icon('M3 3h2v10H3zm10 0v10L6 8z'))}
      ${button('step-back', 'Machine step back (↑)', `${BACK}step`)}
      ${button('beta-back', 'β-step back (←)', `${BACK}β`)}
      ${button('transition-back', 'Transition back (,)', `${BACK}tr`)}
      ${button('play', 'Play or pause (Space)', icon('M4 2v12l10-6z') + icon('M3 2h4v12H3zm6 0h4v12H9z'))}
      ${button('transition-forward', 'Transition forward (.)', `tr${FORWARD}`)}
      ${button('beta-forward', 'β-step forward (→)', `β${FORWARD}`)}
      ${button('step-forward', 'Machine step forward (↓)', `step${FORWARD}`)}
      ${button('end', 'End (End)', icon('M11 3h2v10h-2zM3 3v10l7-5z'))}
    </span>
    <select id="speed" aria-label="Speed of play">
      <option value="transition 2">2 transitions a second</option>
      <option value="beta 2">2 β a second</option>
      <option value="beta 8" selected>8 β a second</option>
      <option value="beta 30">30 β a second</option>
      <option value="step 2" class="machine-only">2 steps a second</option>
      <option value="step 15" class="machine-only">15 steps a second</option>
    </select>
    ${button('peak', 'Peak (P)', 'Peak')}
    ${button('pin', 'Pin this state, or let it go (D)', 'Pin')}
    <label>β <input id="beta" inputmode="numeric" autocomplete="off"></label>
    <label title="Transitions since that β-step">+ <input id="transitions" inputmode="numeric" autocomplete="off" aria-label="Transitions since that β-step"></label>
    <label class="machine-only">step <input id="steps" inputmode="numeric" autocomplete="off"></label>
    <span id="working">working…</span>
  </nav>
  <svg id="timeline" role="slider" tabindex="0" aria-label="Closures over the run, by β count" aria-valuemin="0"></svg>
</footer>
<dialog id="keys" aria-label="Keys">
  <h2>Keys</h2>
  <dl>${KEYS.map(([keys, effect]) => `<dt>${keys}</dt><dd>${effect}</dd>`).join('')}</dl>
  <form method="dialog"><button>Close</button></form>
</dialog>`;
