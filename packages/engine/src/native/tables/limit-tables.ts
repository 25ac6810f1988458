// The legaliser's kernels and arguments, and the analyser's programs.
import { type LegalizePlan, pixelFormats, planLegalize, type VideoFormat, videoFormat } from '@studioswing/core';
import { limitsNames, r103, sitingNames } from '@studioswing/core/internal';
import { addAnalysis, limitArguments } from '../../analysis/program.js';
import { totalsBytes } from '../../analysis/totals.js';
import { repeatPairs } from '../../legalize/bound.js';
import { clipKernel } from '../../legalize/clip.js';
import { desaturateKernel } from '../../legalize/desaturate.js';
import { type ChromaRecipe, chromaRecipe, clipTask, planarTwin } from '../../legalize/recipe.js';
import { codeExtent, ProgramBuilder } from '../../program/builder.js';
import { scratch } from '../../program/program.js';
import { spaces } from './colour-tables.js';
import { chromaGrid, layoutNames } from './layout-tables.js';
import type { Initialiser, TableWriter } from './table-writer.js';

const scans = ['progressive', 'tff'];
const slotSizes = [1, 2] as const;

function planFor(pixelFormat: string, siting: string, scan: string): LegalizePlan {
  return planLegalize(videoFormat({ width: 1, height: 1, pixelFormat, siting, scan, colour: 'bt709' }));
}

function recipeOf({ format, chroma }: LegalizePlan): ChromaRecipe | undefined {
  return chroma && chromaRecipe(format.pixelFormat, chroma.gamut, chroma.upsampling);
}

function phasesEntry({ down, examine }: ChromaRecipe): Initialiser {
  const phases = down.fields
    .flat()
    .map(({ first, taps }, phase) => [first, first + taps.length - 1, [...examine.args[phase].subarray(0, 2)]]);
  return [down.fields.length, down.fields[0].length, phases];
}

/** Only the kernels that some pixel format needs are compiled. */
function recipeEntries(writer: TableWriter): Initialiser[] {
  const entries: { bound: number[]; examine: number[]; down: Initialiser[] }[] = [];
  for (const name of layoutNames) {
    for (const siting of sitingNames.names) {
      const recipes = scans.flatMap((scan) => recipeOf(planFor(name, siting, scan)) ?? []);
      if (recipes.length === 0) continue;
      const entry = (entries[chromaGrid(pixelFormats[name], siting)] ??= {
        bound: [-1, -1],
        examine: [-1, -1],
        down: recipes.map(phasesEntry),
      });
      const deep = Number(pixelFormats[name].depth > 8);
      entry.bound[deep] = writer.kernel(recipes[0].bound.kernel);
      entry.examine[deep] = writer.kernel(recipes[0].examine.kernel);
    }
  }
  return entries.map(({ bound, examine, down }) => [bound, examine, down]);
}

function argumentsEntry(writer: TableWriter, space: VideoFormat, limits: string): Initialiser {
  const words = (args?: ArrayLike<number>): string => (args ? writer.share('int32_t', Array.from(args), '[]') : 'NULL');
  const plan = planLegalize(space, { limits });
  const recipe = recipeOf(plan);
  const analysis = limitArguments(plan).flatMap((args) => [...args]);
  if (recipe) writer.sizes.EXAMINE_WORDS = recipe.examine.args[0].length;
  return [
    [0, 1, 2, 3].map((component) => words(clipTask(plan, component).args)),
    ...[recipe?.bound.args, recipe?.examine.args[0], recipe?.desaturate.args, analysis].map(words),
    4 * analysis.length,
  ];
}

function analysisEntry(writer: TableWriter, plan: LegalizePlan): string {
  const layout = pixelFormats[plan.format.pixelFormat];
  const ports = layout.components.map((_, component) => scratch(codeExtent(layout, component)));
  const builder = new ProgramBuilder();
  addAnalysis(builder, ports, plan);
  return writer.fragment({ stages: builder.stages, ports });
}

export function writeLimitTables(writer: TableWriter): void {
  writer.sizes.TOTALS_BYTES = totalsBytes;
  writer.define('double swing_r103_share', r103.share);
  writer.define(
    'SwingPlanarTwin swing_planar_twins[]',
    layoutNames
      .map(planarTwin)
      .map((twin) => [layoutNames.indexOf(twin), pixelFormats[twin].components.map(({ plane }) => plane)]),
  );
  writer.define('SwingChromaRecipe swing_chroma_recipes[]', recipeEntries(writer));
  writer.define(
    'SwingLimitArguments swing_limit_arguments[][SWING_LIMITS_COUNT]',
    spaces.map((space) => limitsNames.names.map((limits) => argumentsEntry(writer, space, limits))),
  );
  writer.define('int swing_clip_kernels[]', slotSizes.map(clipKernel).map(writer.kernel));
  writer.define('int swing_desaturate_kernels[]', slotSizes.map(desaturateKernel).map(writer.kernel));
  writer.define('int swing_repeat_pairs_kernel', writer.kernel(repeatPairs));
  writer.define(
    'SwingFragment *const swing_analyses[][SWING_SITING_COUNT][2]',
    layoutNames.map((name) =>
      sitingNames.names.map((siting) => scans.map((scan) => analysisEntry(writer, planFor(name, siting, scan)))),
    ),
  );
}
