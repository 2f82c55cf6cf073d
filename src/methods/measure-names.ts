/** Kuck and others' measures, in `netout/`. They apply to motifs too. */
export type PaperMeasure = 'netout' | 'pathsim' | 'cossim';

/** The measures in `contrast/`. */
export const CONTRAST_MEASURES = ['contrast', 'volume', 'lockstep'] as const;
export type ContrastMeasure = (typeof CONTRAST_MEASURES)[number];

export type MeasureName = PaperMeasure | ContrastMeasure;

export function isContrastMeasure(measure: MeasureName): measure is ContrastMeasure {
  return measure === 'contrast' || measure === 'volume' || measure === 'lockstep';
}
