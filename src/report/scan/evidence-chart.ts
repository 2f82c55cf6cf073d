import * as Plot from '@observablehq/plot';
import { formatCount } from '../../common/units.js';
import type { Finding, MixEvidence, SpreadEvidence } from '../../scan/finding.js';
import { clipped, LETTER_WIDTH, PALETTE, svgOf } from '../svg.js';

/** Narrow enough for a phone to show it at its own size. */
const WIDTH = 360;
const LONGEST_LABEL = 20;
const [OTHERS, OWN] = PALETTE;
const AXIS = { labelArrow: 'none', labelAnchor: 'center' } as const;

const compact = (value: number): string =>
  value.toLocaleString('en', { notation: 'compact', maximumSignificantDigits: 3 });

function percentage(share: number): string {
  if (share > 0 && share < 0.001) return '<0.1%';
  return `${share < 0.1 ? Number((100 * share).toFixed(1)) : Math.round(100 * share)}%`;
}

function mixChart(title: string, { measure, ownLabel, otherLabel, bars }: MixEvidence): string {
  // By place, since two things can have one name.
  const rows = bars.flatMap(({ own, other }, at) => [
    { at, side: 0, share: own ?? 0 },
    { at, side: 1, share: other ?? 0 },
  ]);
  const labels = bars.map(({ label }) => clipped(label, LONGEST_LABEL));
  const place = { x: 'share', y: 'side', fy: 'at' };
  const options = {
    width: WIDTH,
    height: 28 + 32 * bars.length,
    marginLeft: 22 + LETTER_WIDTH * Math.max(...labels.map(({ length }) => length)),
    marginRight: 44,
    marginTop: 2,
    marginBottom: 24,
    x: { axis: null, zero: true },
    y: { axis: null, padding: 0.06 },
    fy: { axis: 'left' as const, label: null, tickSize: 0, padding: 0.2, tickFormat: (at: number) => labels[at] },
    marks: [
      Plot.barX(rows, { ...place, fill: ({ side }) => (side === 0 ? OWN : OTHERS) }),
      Plot.text(rows, { ...place, text: ({ share }) => percentage(share), textAnchor: 'start', dx: 4, fontSize: 11 }),
      Plot.text([{ at: bars.length - 1 }], {
        fy: 'at',
        text: () => clipped(measure, 34),
        frameAnchor: 'bottom',
        dy: 20,
      }),
    ],
  };
  return svgOf(title, options, [
    [clipped(ownLabel, 40), OWN],
    [clipped(otherLabel, 40), OTHERS],
  ]);
}

function spreadChart(title: string, { measure, own, bins }: SpreadEvidence): string {
  const [least, most] = [Math.min(own, bins[0].from), Math.max(own, bins[bins.length - 1].to)];
  const powers = Array.from({ length: 61 }, (_, at) => 10 ** (at - 30)).filter((tick) => tick >= least && tick <= most);
  const every = Math.ceil(powers.length / 6);
  const tallest = Math.max(...bins.map(({ count }) => count));
  const options = {
    width: WIDTH,
    height: 170,
    marginLeft: 46,
    marginRight: 24,
    marginTop: 26,
    marginBottom: 40,
    x: {
      ...AXIS,
      type: 'log' as const,
      domain: [least, most],
      label: `${clipped(measure, 30)} (log scale)`,
      ticks: powers.length > 1 ? powers.filter((_, at) => at % every === 0) : bins.map(({ from }) => from),
      tickFormat: compact,
    },
    y: {
      label: 'how many',
      labelArrow: 'none' as const,
      grid: true,
      ticks: 3,
      tickFormat: (count: number) => (Number.isInteger(count) ? compact(count) : ''),
    },
    marks: [
      Plot.rectY(bins, { x1: 'from', x2: 'to', y: 'count', fill: OTHERS, insetLeft: 1 }),
      Plot.ruleY([0]),
      Plot.ruleX([own], { y1: 0, y2: tallest, stroke: OWN, strokeWidth: 3 }),
      Plot.text([own], {
        x: own,
        y: tallest,
        text: () => `this one: ${own >= 100 && own < 1e9 ? formatCount(own) : compact(own)}`,
        textAnchor: 'end',
        dy: -10,
        dx: 8,
        fill: OWN,
        fontWeight: 600,
      }),
    ],
  };
  return svgOf(title, options);
}

/** A finding beside its peers, or beside its own past. */
export function drawEvidence(title: string, evidence: Finding['evidence']): string | undefined {
  if (evidence.form === 'mix') return evidence.bars.length > 0 ? mixChart(title, evidence) : undefined;
  return evidence.bins.length > 0 && evidence.own > 0 ? spreadChart(title, evidence) : undefined;
}
