import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { grammar } from '../language/grammar';

await oniguruma.loadWASM(await readFile(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: () => Promise.resolve(null),
});
const hilger = await registry.addGrammar(textmate.parseRawGrammar(JSON.stringify(grammar), 'hilger.json'));

/** Asserts that the «marked» tokens, and no others, have a scope that matches. */
function assertMarked(scope: RegExp, ...markedLines: string[]): void {
  let state = textmate.INITIAL;
  const actual = markedLines.map((marked) => {
    const line = marked.replace(/[«»]/g, '');
    const { tokens, ruleStack } = hilger.tokenizeLine(line, state);
    state = ruleStack;
    return tokens
      .map(({ startIndex, endIndex, scopes }) => {
        const text = line.slice(startIndex, endIndex);
        return scopes.some((name) => scope.test(name)) ? `«${text}»` : text;
      })
      .join('');
  });
  assert.deepEqual(actual, markedLines);
}

const keywords = /^(storage|keyword\.control|keyword\.operator\.expression)/;

test('every statement has its keywords', () => {
  assertMarked(
    keywords,
    '«model» Morocco "SICA model"',
    '«template» base',
    '«extends» sica',
    '«extends» "base.hilger"',
    '«timescale» {n^2 «for» n «in» N} «from» 1',
    '«param» ν = 0.39 «in» [0.3, 0.4]',
    '«state» S = 1',
    '«let» N = S + I',
    '«data» β = "rates.csv" «column» "beta" «linear»',
    '«infected» I, C',
    '«assume» "(H1)" λ «in» [0, 1]',
    '«check» "(H2)" a < b «and» «not» (c > d) «or» -a «in» R+ «and» x² «in» [0, 1]',
    '«check» -a «in» R+',
    '«claim» M1 ≈ 5615.38 «within» 1e-3',
    '«verify» uniqueness «to» 5',
    '«verify» lyapunov V «within» 2',
    '«simulate» «to» 7 «every» 0.5 «with» β = 1, γ = 2',
    '«allow» unused-name',
  );
});

test('a keyword is a name wherever the grammar expects none', () => {
  assertMarked(
    keywords,
    '«param» to = 3',
    '«param» data = model*step + in',
    '«simulate» «to» to «every» every «with» with = 1',
    '«check» "label" within < not «and» and > 0',
    "state' = -check*state",
    'check^Δ = let +',
    '  claim - data +',
    '  timescale*2',
    '«let» checked = inner + format',
  );
});

test('a condition continues on a line that starts with its operator', () => {
  assertMarked(keywords, '«check» a < b', '  «and» b < c');
});

test('R, Z, N and P are sets only in a time scale and after in', () => {
  assertMarked(
    /^support\.type\.set/,
    'timescale (1/12)*«Z» | «P»(1, N0)',
    '  ∪ 2^«ℕ»',
    "R' = N - R",
    'timescale «R»',
    'let N = S + R',
    'check -R in «R+» and N ∈ «ℝ»',
    'check R in [0, N]',
  );
});

test('shifts and derivatives are marked in every spelling, and powers are not', () => {
  assertMarked(
    /timescale-operator/,
    'S«^Δ» = S«^σ» + S«^sigma» + 4^(σ) + S^sigma2 + S^σ1',
    'x₁«^∆»(t) = 1',
    'S«^Delta» = 1',
    "S«'» = 1",
    'S«′» = 1',
    'S«’» = 1',
    '«D^α» S = D^2*S',
    '«D^0.9» I = 1',
  );
});

test('names may be Greek, mathematical or subscripted, and a superscript is a number', () => {
  assertMarked(/^variable/, 'let «λL» = «𝛽»²*«x₁» + «Γ1»/«η_C»');
  assertMarked(/^constant\.numeric/, 'let x1 = «2.9e-7» + «2.5»×«10»«⁻⁷» + β«²» + «.5»');
});

test('a built-in function is marked only where it is called', () => {
  assertMarked(/^support\.function/, 'let x = «mu»(t) + mu*«exp_ts»(p, t, 0) + myexp(1) + S(7)');
});

test('strings take straight or curly quotes and end with their line', () => {
  assertMarked(/^string/, 'param φ = 1 «“rate # of care”»', 'param a = 1 «"open»', 'param b = 2 # "no"');
  assertMarked(/^comment/, 'param a = 1 "# no" «# check "yes"»');
});
