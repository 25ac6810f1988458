import { html } from '@studioswing/core/internal';

/** Pictures are judged against their surround, so the page is dark and neutral in every colour scheme. */
export const pageStyle = html`<style>
  :root {
    color-scheme: dark;
    --ground: #17181b;
    --panel: #212328;
    --well: #0e1014;
    --rule: #373a42;
    --text: #e6e7ea;
    --quiet: #a2a7b2;
    --clean: #62d28b;
    --error: #ff7b72;
    --warning: #f0b452;
    --info: #7ab8ff;
  }
  * {
    box-sizing: border-box;
  }
  body {
    max-width: 76rem;
    margin: 0 auto;
    padding: 2rem 1.25rem;
    background: var(--ground);
    color: var(--text);
    font:
      16px/1.5 system-ui,
      sans-serif;
    overflow-wrap: anywhere;
  }
  h1,
  h2 {
    margin: 0;
    font-size: 2rem;
    line-height: 1.2;
  }
  h3 {
    margin: 2.25rem 0 0.75rem;
    color: var(--quiet);
    font-size: 0.85rem;
    letter-spacing: 0.08em;
    text-transform: uppercase;
  }
  h4,
  h5,
  p,
  ul,
  figure {
    margin: 0;
  }
  a {
    color: inherit;
  }
  section + section {
    margin-top: 3rem;
    padding-top: 3rem;
    border-top: 1px solid var(--rule);
  }
  footer {
    margin-top: 3rem;
  }
  footer,
  figcaption,
  .quiet {
    color: var(--quiet);
    font-size: 0.9rem;
  }
  .file {
    margin-top: 0.4rem;
    font-size: 1.1rem;
  }
  .clean {
    --tone: var(--clean);
  }
  .error,
  .faulty,
  .unreadable {
    --tone: var(--error);
  }
  .warning {
    --tone: var(--warning);
  }
  .info {
    --tone: var(--info);
  }
  .verdict {
    color: var(--tone);
  }
  .headlines {
    margin-top: 1rem;
    padding: 0;
    list-style: none;
  }
  .headlines li {
    margin-top: 0.5rem;
    padding-left: 0.8rem;
    border-left: 3px solid var(--tone);
  }
  .severity {
    color: var(--tone);
    font-size: 0.75rem;
    font-weight: 600;
    letter-spacing: 0.06em;
    text-transform: uppercase;
  }
  .gallery {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(26rem, 100%), 1fr));
    gap: 1rem;
  }
  .gallery.pictures {
    margin-top: 1.75rem;
  }
  .gallery.three {
    grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr));
  }
  img {
    display: block;
    width: 100%;
    max-height: 34rem;
    border: 1px solid var(--rule);
  }
  .pictures img {
    width: min(100%, 34rem * var(--aspect));
    aspect-ratio: var(--aspect);
  }
  figcaption {
    margin-top: 0.3rem;
  }
  article {
    margin-bottom: 1rem;
    padding: 1rem 1.25rem;
    border-radius: 6px;
    background: var(--panel);
  }
  article h4 {
    font-size: 1.1rem;
  }
  .fix {
    display: grid;
    grid-template-columns: 6.5rem minmax(0, 1fr);
    margin-top: 0.75rem;
  }
  .fix h5 {
    color: var(--quiet);
    font-size: 1rem;
    font-weight: 400;
  }
  .snippet {
    display: flex;
    gap: 0.5rem;
    align-items: start;
    margin-top: 0.4rem;
  }
  .snippet code {
    flex: 1;
    max-height: 7rem;
    overflow-y: auto;
    padding: 0.45rem 0.7rem;
    border-radius: 4px;
    background: var(--well);
    font-size: 0.85rem;
    white-space: pre-wrap;
  }
  button {
    flex: none;
    width: 5rem;
    padding: 0.4rem 0;
    border: 1px solid var(--rule);
    border-radius: 4px;
    background: none;
    color: inherit;
    font: inherit;
    font-size: 0.85rem;
    cursor: pointer;
  }
  button:hover {
    background: var(--rule);
  }
  .lane {
    display: grid;
    grid-template-columns: 13rem minmax(0, 1fr);
    gap: 0.75rem;
    align-items: center;
    margin-bottom: 0.4rem;
    font-size: 0.9rem;
  }
  .track {
    position: relative;
    height: 0.9rem;
    background: var(--well);
  }
  .track i {
    position: absolute;
    min-width: 2px;
    height: 100%;
    background: var(--tone);
  }
  .ticks {
    display: flex;
    justify-content: space-between;
    color: var(--quiet);
    font-size: 0.8rem;
  }
  svg {
    width: 100%;
    height: 3rem;
    background: var(--well);
    fill: var(--warning);
  }
  svg.levels {
    height: 9rem;
    fill: #4b6b58;
  }
  svg path {
    stroke: var(--quiet);
    vector-effect: non-scaling-stroke;
  }
  svg path.limit {
    stroke: var(--warning);
    stroke-dasharray: 4 4;
  }
  table {
    width: 100%;
    border-collapse: collapse;
  }
  th,
  td {
    padding: 0.35rem 1rem 0.35rem 0;
    border-bottom: 1px solid var(--rule);
    text-align: left;
    vertical-align: top;
  }
  th {
    color: var(--quiet);
    font-weight: 400;
  }
  td.verdict {
    white-space: nowrap;
  }
  @media (max-width: 40rem) {
    .fix,
    .lane {
      grid-template-columns: minmax(0, 1fr);
      gap: 0;
    }
  }
</style>`;

/** A page opened from a file may be refused the clipboard. Then the text is left selected, and the older way is tried. */
export const pageScript = html`<script>
  document.addEventListener('click', async ({ target }) => {
    if (!target.matches('.snippet button')) return;
    const code = target.previousElementSibling;
    getSelection().selectAllChildren(code);
    const copied = await Promise.resolve()
      .then(() => navigator.clipboard.writeText(code.textContent))
      .then(
        () => true,
        () => document.execCommand('copy'),
      );
    target.textContent = copied ? 'Copied' : 'Selected';
    setTimeout(() => (target.textContent = 'Copy'), 2000);
  });
</script>`;
