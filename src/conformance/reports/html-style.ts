export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #fff; --text: #1c2026; --quiet: #525a66; --line: #d3d8df; --band: #eef1f5;
  --passed: #dcf2e0; --failed: #ffd5d1; --differs: #fdf0c4;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #14171c; --text: #e8ebef; --quiet: #b4bcc8; --line: #3a414c; --band: #232830;
    --passed: #173a24; --failed: #68211f; --differs: #4a3c10;
  }
}
* { box-sizing: border-box; }
body {
  max-width: 76rem; margin: 0 auto; padding: 1rem;
  background: var(--page); color: var(--text); font: 1rem/1.45 system-ui, sans-serif; overflow-wrap: anywhere;
}
h1 { margin: 0.5rem 0; font-size: 1.5rem; }
code, dd { font: 0.875rem/1.5 ui-monospace, monospace; white-space: pre-wrap; }
small { display: block; color: var(--quiet); font-size: 0.8rem; font-weight: normal; }
.totals { padding-left: 1.2rem; }
.error { padding: 0.5rem; }
.passed { background: var(--passed); }
.failed { background: var(--failed); }
.differs, .expected, .fixed { background: var(--differs); }
.skipped { background: var(--band); }

.matrix { max-height: 92vh; overflow: auto; border: 1px solid var(--line); }
table { width: 100%; border-spacing: 0; }
th, td { border-bottom: 1px solid var(--line); }
th { padding: 0.35rem 0.6rem; background: var(--page); text-align: left; }
thead th { position: sticky; top: 0; z-index: 2; min-width: 6rem; }
thead th + th { width: 8rem; text-align: center; }
thead th:first-child { left: 0; z-index: 3; }
th[scope="row"] { position: sticky; left: 0; z-index: 1; min-width: 9rem; }
.section th { background: var(--band); }
.section span { position: sticky; left: 0.6rem; display: inline-block; max-width: 85vw; }
td { position: relative; height: 3rem; padding: 0; border-left: 1px solid var(--line); }
td button {
  position: absolute; inset: 0; width: 100%; border: 0; background: none; color: inherit; font: inherit; cursor: pointer;
}
td button:hover, td button:focus-visible { outline: 2px solid var(--text); outline-offset: -2px; }
td.failed small { color: inherit; font-weight: bold; }
body:has(#failures:checked) :is(tbody, tbody tr:not(.section)):not(:has(.failed)) { display: none; }

[popover] {
  width: min(54rem, 100vw - 1rem); max-height: 90vh; padding: 0 1rem 1rem;
  border: 1px solid var(--line); border-radius: 0.5rem; background: var(--page); color: inherit;
}
[popover]::backdrop { background: #0009; }
header {
  position: sticky; top: 0; display: flex; gap: 1rem; align-items: center; justify-content: space-between;
  padding: 0.75rem 0; background: var(--page);
}
header button { flex: none; padding: 0.4rem 0.8rem; font: inherit; }
header + p { margin-top: 0; }
h2 { margin: 0; font-size: 1.1rem; }
summary { margin-top: 0.5rem; padding: 0.4rem 0.6rem; cursor: pointer; }
details ul { margin: 0; padding: 0; list-style: none; }
details li { padding: 0.5rem 0; border-bottom: 1px solid var(--line); }
dl { display: grid; grid-template-columns: 5.5rem 1fr; margin: 0; }
dt { color: var(--quiet); font-size: 0.875rem; }
dd { margin: 0; }
@media (max-width: 40rem) {
  th[scope="row"] small { display: none; }
}
`;
