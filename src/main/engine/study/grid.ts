import { DCC_PARAMETERS } from '@shared/correlation/spec';
import { parameterNames } from '@shared/models/describe';
import type { AssetProcess, Process } from '@shared/models/process';
import { refuseField } from '@shared/study/fields';
import { valuesText, type GridPoint } from '@shared/study/grid';
import { correlationMatrix } from '../simulation/process';
import { pairName } from './quantities';
import { derivedValues, statedValues } from './true-values';

const namesOf = ({ model }: AssetProcess): string[] => [
  ...parameterNames(model),
  ...Object.keys(derivedValues(model, {}, 0)),
];

/** The assets that a name of the grid concerns: `asset2.arch1` one, and `arch1` all that have it. */
function parametersNamed({ assets }: Process, name: string): { asset: number; parameter: string }[] {
  return assets.flatMap((each, asset) => {
    const parameter = namesOf(each).find((own) => name === own || name === `asset${asset + 1}.${own}`);
    return parameter ? { asset, parameter } : [];
  });
}

function setValue(truth: Process, name: string, value: number): void {
  const parameters = parametersNamed(truth, name);
  for (const { asset, parameter } of parameters) {
    const own = truth.assets[asset].parameters;
    if (parameter === 'omegaUncentred') delete own.omega;
    own[parameter] = value;
  }
  if (parameters.length > 0) return;
  const matrix = correlationMatrix(truth);
  const pairs = matrix.flatMap((_, j) =>
    matrix.slice(0, j).map((_, i) => ({ i, j, name: pairName('rho', i, j, matrix.length) })),
  );
  const pair = pairs.find((each) => each.name === name);
  const dynamics = truth.dcc ? DCC_PARAMETERS : [];
  const dynamic = dynamics.find((each) => name === `dcc.${each}`);
  if (pair) {
    matrix[pair.i][pair.j] = matrix[pair.j][pair.i] = value;
    truth.correlation = matrix;
  } else if (truth.dcc && dynamic) {
    Object.assign(truth.dcc, { [dynamic]: value });
  } else {
    const known = [
      ...new Set(truth.assets.flatMap(namesOf)),
      ...pairs.slice(0, 3).map((each) => each.name),
      ...dynamics.map((each) => `dcc.${each}`),
    ];
    refuseField('grid', `The true model has no "${name}". Choose from ${known.join(', ')}.`);
  }
}

/** The truth with the point's values in place of its own. It isn't yet checked. */
export function truthAt(truth: Process, point: GridPoint): Process {
  // Through JSON, as assets may share one object, which a structured clone would still share.
  const changed: Process = JSON.parse(JSON.stringify(truth));
  for (const [name, value] of Object.entries(point)) setValue(changed, name, value);
  return changed;
}

/** A value that follows from the others, or that another name of the grid replaces, would label the cells wrongly. */
export function refuseIdleValues(truth: Process, point: GridPoint): void {
  for (const [name, value] of Object.entries(point)) {
    for (const { asset, parameter } of parametersNamed(truth, name)) {
      const { values, absoluteMean } = statedValues(truth, asset);
      const found = { ...derivedValues(truth.assets[asset].model, values, absoluteMean), ...values }[parameter];
      if (Math.abs(found - value) <= 1e-9 * (1 + Math.abs(value))) continue;
      refuseField(
        'grid',
        `At ${valuesText(point)}, other values make ${name} ${+found.toPrecision(6)}. Vary only one of them.`,
      );
    }
  }
}
