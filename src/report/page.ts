import { createHash } from 'node:crypto';
import { displayedCells, displayedColumns } from '../common/display.js';
import { VERSION } from '../common/package-files.js';
import { rowCount, type Table } from '../common/table.js';
import type { Comparison } from '../experiments/experiment.js';
import { SCRIPT, STYLE } from './assets.js';
import { Html, html } from './html.js';
import type { Chapter, Section } from './section.js';

const LONGEST_CELL = 600;
const FEWEST_TO_FILTER = 5;
const POLICY = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${createHash('sha256').update(SCRIPT).digest('base64')}'`;

function tableMarkup(table: Table): Html {
  const columns = displayedColumns(table).map((column) => {
    const cells = displayedCells(column).map((text) =>
      text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text,
    );
    const longest = cells.reduce((most, { length }) => Math.max(most, length), 0);
    return {
      name: column.name,
      cells,
      style: ['integer', 'number'].includes(column.type) ? 'number' : longest > 32 ? 'long' : 'brief',
    };
  });
  const rows = Array.from(
    { length: rowCount(table) },
    (_, row) => html`<tr>${columns.map(({ cells, style }) => html`<td class="${style}">${cells[row]}</td>`)}</tr>\n`,
  );
  const filter =
    rows.length >= FEWEST_TO_FILTER &&
    html`<input type="search" placeholder="Filter the rows" aria-label="Filter the rows"><output class="quiet"></output>`;
  const headers = columns.map(
    ({ name, style }) =>
      html`<th class="${style}"><button title="Sort by this column">${name.replaceAll('_', ' ')}</button></th>`,
  );
  return html`<div class="table">${filter}<div class="rows"><table><thead><tr>${headers}</tr></thead><tbody>${rows}</tbody></table></div></div>`;
}

function comparisonMarkup({ paper, ours, agrees }: Comparison): Html {
  const verdict = agrees === undefined ? '' : agrees ? 'agrees' : 'differs';
  return html`<p class="comparison ${verdict}"><b>The paper:</b> ${paper}<br><b>Here:</b> ${ours} ${verdict && html`<b>This ${verdict}.</b>`}</p>`;
}

function sectionMarkup(section: Section, id: string, pageTitle: string): Html {
  const { title, facts, comparisons = [], pictures, table, remark, body } = section;
  if (body)
    return html`<section id="${id}" class="scan">${title !== pageTitle && html`<h3>${title}</h3>`}${body}</section>\n`;
  const figures = pictures.map(
    ({ title, caption = title, svg }) =>
      svg && html`<figure>${new Html(svg)}<figcaption>${caption}</figcaption></figure>`,
  );
  return html`<section id="${id}"><h3>${title}</h3>
<dl>${facts.map(([label, text]) => text && html`<dt>${label}</dt><dd>${text}</dd>`)}</dl>
${comparisons.map(comparisonMarkup)}<div class="pictures">${figures}</div>
${remark && html`<p class="quiet">${remark}</p>`}${rowCount(table) > 0 && tableMarkup(table)}</section>\n`;
}

function verdictOf({ comparisons = [] }: Section): string {
  if (comparisons.some(({ agrees }) => agrees === false)) return 'differs from the paper';
  return comparisons.some(({ agrees }) => agrees) ? 'agrees with the paper' : '';
}

function contentsMarkup(chapters: readonly Chapter[]): Html {
  const entries = chapters.map(({ title, sections }, chapter) => {
    const links = sections.map(
      (section, i) =>
        html`<li><a href="#s${chapter}-${i}">${section.title}</a> <span class="quiet">${verdictOf(section) && `(${verdictOf(section)})`}</span></li>`,
    );
    const tally = ['agrees', 'differs'].map(
      (word) => sections.filter((section) => verdictOf(section).startsWith(word)).length,
    );
    const summary =
      tally[0] + tally[1] > 0 &&
      html` <span class="quiet">${tally[0]} of its ${tally[0] + tally[1]} verdicts agree with the paper</span>`;
    return html`<details${chapters.length === 1 && new Html(' open')}><summary><b>${title}</b>${summary}</summary><ul>${links}</ul></details>`;
  });
  return html`<nav aria-label="Contents">${entries}</nav>`;
}

/** One page that needs no other file and no network. */
export function renderPage(title: string, chapters: readonly Chapter[]): string {
  const body = chapters.map(
    ({ title: heading, sections }, chapter) =>
      html`${chapters.length > 1 && html`<h2>${heading}</h2>`}${sections.map((section, i) => sectionMarkup(section, `s${chapter}-${i}`, title))}`,
  );
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}"><link rel="icon" href="data:,">
<title>${title}</title><style>${new Html(STYLE)}</style></head>
<body><h1>${title}</h1><p class="quiet">Written by oddpath ${VERSION} on ${new Date().toISOString().slice(0, 10)}.</p>
${chapters.flatMap(({ sections }) => sections).length > 3 && contentsMarkup(chapters)}${body}
<script>${new Html(SCRIPT)}</script></body></html>
`.markup;
}
