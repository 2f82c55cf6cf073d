// Each function lists what a build has lost of the record. What it has gained is no fault.

/** Compares the entries of two objects by name. */
function lostAmong(recorded, current, lostOf) {
  return Object.entries(recorded).flatMap(([name, was]) => {
    const now = current[name];
    const losses = now === undefined ? ['is gone'] : now.failure ? [`fails: ${now.failure}`] : lostOf(was, now);
    return losses.map((loss) => `${name}: ${loss}`);
  });
}

function lostOfOption(was, now) {
  const choices = now.choices && !was.choices ? ['takes only some values now'] : [];
  return [
    ...(was.kind === now.kind ? [] : [`was ${was.kind}, is ${now.kind}`]),
    ...(now.required && !was.required ? ['is required now'] : []),
    ...choices,
    ...(was.choices ?? []).filter((choice) => !now.choices?.includes(choice)).map((choice) => `lacks ${choice}`),
  ];
}

function lostOfOptions(was, now, lostOf) {
  const demanded = Object.keys(now).filter((name) => now[name].required && !(name in was));
  return [...lostAmong(was, now, lostOf), ...demanded.map((name) => `${name}: is new and required`)];
}

/** A positional is known by its place, and may come to take several words. */
const byPlace = (positionals) => Object.fromEntries(positionals.map((one, at) => [`positional ${at + 1}`, one]));
const lostOfPositional = (was, now) => lostOfOption(was, now.kind === 'array' ? { ...now, kind: was.kind } : now);

export function lostOfCommands(recorded, current) {
  return lostAmong(recorded, current, (was, now) => [
    ...lostOfOptions(byPlace(was.positionals), byPlace(now.positionals), lostOfPositional),
    ...lostOfOptions(was.flags, now.flags, lostOfOption),
  ]);
}

export function lostOfResults(recorded, current) {
  const lostOfColumn = (was, now) => (was === now || was === 'unknown' ? [] : [`was ${was}, is ${now}`]);
  return lostAmong(recorded, current, (was, now) => lostAmong(was, now, lostOfColumn));
}

export function lostOfAnswers(recorded, current) {
  const isNear = (a, b) => (a === null || b === null ? a === b : Math.abs(a - b) <= 1e-5 * Math.abs(a) + 1e-12);
  const agree = (was, now) =>
    was.plan
      ? now.plan
      : was.scores.length === now.scores?.length && was.scores.every((a, at) => isNear(a, now.scores[at]));
  return lostAmong(recorded, current, (was, now) =>
    agree(was, now) ? [] : [`gave ${JSON.stringify(was)}, gives ${JSON.stringify(now)}`],
  );
}
