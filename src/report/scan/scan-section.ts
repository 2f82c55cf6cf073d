import { counted, formatCount } from '../../common/units.js';
import { describeAccount } from '../../ingest/account.js';
import type { Finding } from '../../scan/finding.js';
import { byKind, KIND_TITLES, type ScanRecord, titleOf, verdictOf } from '../../scan/record.js';
import { Html, html } from '../html.js';
import type { Picture, Section } from '../section.js';
import { drawEvidence } from './evidence-chart.js';
import { drawSchema } from './schema-picture.js';

/** Those before the last name of each path. */
const FOLDERS = /[^,\s][^,]*\/(?=[^/,])/g;

const listOf = (items: readonly (string | Html)[]): Html =>
  html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>`;

function findingMarkup(finding: Finding, { title, svg }: Picture): Html {
  const { reason, statement, members } = finding;
  const named = members?.map(({ name, key }) => (name === key ? name : `${name} (key ${key})`));
  return html`<article class="finding"><div><h4>${title}</h4><p>${reason}</p>
${named && html`<details><summary>Its ${counted(named.length, 'member')}</summary>${listOf(named)}</details>`}
<pre>${statement}</pre></div>${svg && html`<figure>${new Html(svg)}</figure>`}</article>\n`;
}

function dataMarkup({ schema, account }: ScanRecord, picture: string): Html {
  const layouts = (account?.tables ?? []).map(
    ({ file, files, readAs }) => `${file}${files > 1 ? ` and ${counted(files - 1, 'other file')}` : ''}: ${readAs}`,
  );
  const readings = account
    ? [...(account.schemaSummary ?? []), ...describeAccount(account).map((line) => line.trim())]
    : [];
  const relations = schema.relations.map(
    ({ name, source, target, count, directed }) =>
      `${name}${directed ? `, from ${source} to ${target}` : ''}: ${counted(count, 'link')}`,
  );
  return html`<div class="beside"><figure>${new Html(picture)}<figcaption>The types with their numbers of vertices, orange where there are findings. Each arc is a relation, thicker with more links.</figcaption></figure>
<div>${readings.length > 0 && html`<h4>How it was read</h4>${listOf(readings)}`}
${layouts.length > 0 && html`<details><summary>The layout of each file</summary>${listOf(layouts)}</details>`}
${account?.schema && html`<details><summary>The inferred schema, with its reasons, to edit for --schema</summary><pre>${account.schema}</pre></details>`}
<details><summary>${counted(relations.length, 'relation')}</summary>${listOf(relations)}</details></div></div>`;
}

function askedMarkup({ asked }: ScanRecord): Html {
  const kinds = byKind(asked).map(([kind, own]) => {
    const lines = own.map(
      ({ path, tested }) => html`<code>${path}</code> <span class="quiet">${formatCount(tested)} tested</span>`,
    );
    return html`<details><summary>${KIND_TITLES[kind]}: ${counted(own.length, 'question')}</summary>${listOf(lines)}</details>`;
  });
  return html`${kinds}`;
}

/** A scan: its data, the faults, each finding with its chart, and what was asked. */
export function scanSection(record: ScanRecord): Section {
  const { origin, schema, findings, faults, asked, next } = record;
  const overview = drawSchema(schema, new Set(findings.map(({ type }) => type)));
  const charts = new Map(
    findings.map((finding) => [
      finding,
      { title: titleOf(finding), svg: drawEvidence(titleOf(finding), finding.evidence) },
    ]),
  );
  const kinds = byKind(findings);
  const links = [
    ...kinds.map(([kind, own]) => html`<a href="#${kind}">${KIND_TITLES[kind]} (${own.length})</a>`),
    html`<a href="#faults">Faults of the data (${faults.length})</a>`,
  ];
  const body = html`<p class="verdict">${verdictOf(record)}</p><p class="links">${links}</p>
<h2>The data</h2>${dataMarkup(record, overview)}
<h2 id="faults">Faults of the data</h2>${faults.length > 0 ? listOf(faults.map(({ text }) => text)) : html`<p>None was found. The scan looks for placeholder hubs, repeated and bad rows, and keys that are empty or point nowhere.</p>`}
${kinds.map(([kind, own]) => html`<h2 id="${kind}">${KIND_TITLES[kind]}</h2>${own.map((finding) => findingMarkup(finding, charts.get(finding) as Picture))}`)}
${asked.length > 0 && html`<h2>What was asked</h2>${askedMarkup(record)}`}
${next.length > 0 && html`<h2>What to run next</h2>${next.map(({ purpose, command }) => html`<p>${purpose}:</p><pre>${command}</pre>`)}`}`;
  return {
    title: `Scan of ${origin.replace(FOLDERS, '')}`,
    facts: [],
    pictures: [{ title: 'The types and their relations', svg: overview }, ...charts.values()],
    table: { columns: [] },
    body,
  };
}
