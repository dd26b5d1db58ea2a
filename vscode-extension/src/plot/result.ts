import type { CancellationToken } from 'vscode';
import type { LanguageServer } from '../server/languageServer';
import type { RunRequest, Simulation } from '../server/protocol';
import { messageOf } from '../userText';
import type { Overlay, Result, View } from './messages';

const mostOverlays = 8;

/** Asks the server for a run, and for whatever more a view shows. */
export async function computeResult(
  server: LanguageServer,
  request: RunRequest,
  view: View,
  cancellation: CancellationToken,
  onProgress: (percent: number) => void,
): Promise<Result> {
  const simulation = await server.execute('hilger.simulate', request, cancellation, onProgress);
  const result: Result = { view, simulation, notes: [] };
  if (view === 'approach') {
    result.approach = await server.execute('hilger.approach', request, cancellation);
  } else if (view === 'flows') {
    result.arrows = await server.execute('hilger.flows', request, cancellation);
  } else if (view === 'scenarios' || view === 'scales') {
    const overlays: Overlay[] = [];
    for (const [name, change] of variants(view, simulation, request).slice(0, mostOverlays)) {
      try {
        const other = change
          ? await server.execute('hilger.simulate', { ...request, ...change, overlay: true }, cancellation, onProgress)
          : simulation;
        overlays.push({ name, simulation: other });
        result.notes.push(...(change && other.failure ? [`${name} stops early: ${other.failure.message}`] : []));
      } catch (error) {
        result.notes.push(`${name} is left out: ${messageOf(error)}`);
      }
    }
    result.overlays = overlays;
  }
  return result;
}

/** Each run by its name. The one that is there already needs no change. */
function variants(view: View, { runs, timescale, rows }: Simulation, request: RunRequest) {
  type Variant = [string, Partial<RunRequest> | undefined];
  if (view === 'scenarios') {
    return runs.map((text, run): Variant => [
      text.replace(/^simulate .*?(with .*)$|^simulate /i, '$1'),
      run === (request.run ?? 0) ? undefined : { run },
    ]);
  }
  const others = ['R', 'Z'].filter((scale) => scale !== timescale);
  return [
    [timescale, undefined] as Variant,
    ...others.map((scale): Variant => [scale, { timescale: `${scale} from ${rows[0]?.[0] ?? 0}` }]),
  ];
}
