import { readFile } from 'node:fs/promises';
import type { Starter } from '../src/newModel';

// Taken from test-models, so that the tests run every one.
const models = [
  ['SIR', 'with births, in continuous time', 'sir-with-births'],
  ['SEIR', 'in weekly steps, with a range of transmission rates', 'seir-with-births'],
  ['SIRS', 'with vaccination', 'sirs-with-vaccination'],
  ['Host and vector', 'malaria', 'host-vector'],
  ['SICA with seasons', 'HIV, with every equation written out', 'sica-seasonal'],
  ['SICA', 'the template, with values that meet its hypotheses', 'sica-forced'],
  ['SAIQH', "the template, with the paper's example and its failed claims", 'saiqh-portugal'],
  ['SIR-NC', 'the template, with its exact solution', 'thesis/sir-nc-on-reals'],
  ['SIR-NC with imported infections', 'the template, with its exact solution', 'thesis/sir-nc-imported-on-reals'],
  ['Fractional SIR', 'the template', 'thesis/fractional-sir'],
  ['Fractional SICA', 'the template', 'thesis/fractional-sica'],
] as const;

export function starters(): Promise<Starter[]> {
  return Promise.all(
    models.map(async ([label, description, file]) => ({
      label,
      description,
      text: await readFile(`../test-models/${file}.hilger`, 'utf8'),
    })),
  );
}
