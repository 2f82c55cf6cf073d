/** The generator of the FocusCO paper. These are its usual settings. */
export const USUAL_PLANTED = {
  focused: 3,
  otherFocused: 3,
  unfocused: 3,
  size: 100,
  sizeSpread: 0,
  attributes: 20,
  focusAttributes: 5,
  overlap: 0,
  inside: 0.35,
  betweenLeast: 0.1,
  betweenMost: 0.25,
  variance: 0.001,
  outlierShare: 0.05,
  deflated: 1,
};

export type PlantedSettings = typeof USUAL_PLANTED;
