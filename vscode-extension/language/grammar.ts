// The TextMate grammar. It is written as code so that its patterns can share their parts; the build saves it as JSON.
//
// Hilger reserves no keyword, so each rule looks at a word's neighbours. As there is no implicit product, a word that
// follows an operand can only be a keyword. A keyword's rule takes the space after it, or it would pass for an operand.

const regex = String.raw;

const nameStart = regex`\p{L}_∆`;
const namePart = regex`\p{L}\p{M}\d_∆₀-₉`;
const name = `[${nameStart}][${namePart}]*`;
const wordEnd = `(?![${namePart}])`;
const minus = '-−–';
const superscriptDigits = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const quotes = '"“”';

const infixWord = `(?:and|or|in|within|from|for|every|with|column|step|linear)${wordEnd}`;
const beforeOperand = regex`(?=\s*(?:[${nameStart}\d.(\[{∞${quotes}]|[${minus}]\S))`;
const afterOperand = regex`(?:(?<=[${namePart}${superscriptDigits}∞]|[Rℝ][+⁺])\s+|(?<=[)\]}${quotes}])\s*)`;
const derivative = regex`(?:\^\s*(?:Δ|∆|Delta)${wordEnd}|['′’])`;
const caputo = regex`D\s*\^\s*(?:${name}|[\d.]+|\([^#=]*\))`;
const set = `(?:[RZNPℝℤℕ]${wordEnd})`;

const statementWords =
  'model|template|extends|timescale|param|state|let|data|infected|assume|check|claim|verify|simulate|allow';
const properties = 'positivity|permanence|extinction|stability|uniqueness|lyapunov';
const builtInFunctions = [
  'exp|log|ln|sqrt|sin|cos|tan|tanh|abs|min|max|floor|mod|Gamma|Γ|if',
  'sigma|σ|rho|ρ|ϱ|mu|μ|µ|forward_jump|backward_jump|graininess',
  'derivative|integral|exp_ts|oplus|ominus|odot|inf|sup|lower|upper|reproduction_number',
].join('|');

const keyword = 'keyword.control.hilger';
const declaration = 'storage.type.hilger';
const wordOperator = 'keyword.operator.expression.hilger';
const timeScaleOperator = 'keyword.other.timescale-operator.hilger';
const state = 'entity.name.function.state.hilger';
const typeName = 'entity.name.type.hilger';
const setName = 'support.type.set.hilger';
const builtInFunction = 'support.function.hilger';
const number = 'constant.numeric.hilger';
const constant = 'constant.language.hilger';
const variable = 'variable.other.hilger';

/** A rule that gives the scopes to the pattern's groups, in order. */
function rule(match: string, ...scopes: string[]) {
  return { match, captures: Object.fromEntries(scopes.map((scope, index) => [index + 1, { name: scope }])) };
}

function statement(match: string, ...scopes: string[]) {
  return rule(regex`^\s*${match}`, ...scopes);
}

const expression = [
  rule('(#.*)', 'comment.line.number-sign.hilger'),
  rule(`([${quotes}][^${quotes}]*[${quotes}]?)`, 'string.quoted.double.hilger'),
  rule(regex`(?:${afterOperand}(in)${wordEnd}|(∈))\s*(${set}[+⁺]?)`, wordOperator, wordOperator, setName),
  rule(regex`${afterOperand}(and|or|in)${wordEnd}\s*`, wordOperator),
  rule(regex`${afterOperand}(${infixWord})\s*`, keyword),
  rule(regex`(not)${wordEnd}(?!\s+${infixWord})${beforeOperand}\s*`, wordOperator),
  rule(regex`(\^\s*(?:σ|sigma)${wordEnd}|${derivative})`, timeScaleOperator),
  rule(regex`((?:\d+(?:\.\d*)?|\.\d+)(?:[eE][${minus}+]?\d+)?)`, number),
  rule(`([⁻⁺]?[${superscriptDigits}]+)`, number),
  rule(regex`(${builtInFunctions})(?=\s*\()`, builtInFunction),
  rule(`((?:t|t0|t₀|pi|π|infinity)${wordEnd}|∞)`, constant),
  rule(`(${name})`, variable),
  rule(`(<=|>=|==|!=|~=|[${minus}+*/^=<>|×·∗≤≥≠≈∈∪⊕⊖⊙])`, 'keyword.operator.hilger'),
];

const timescale = {
  begin: regex`^\s*(timescale)${wordEnd}${beforeOperand}\s*`,
  beginCaptures: { 1: { name: keyword } },
  // A set may run over several lines, so only the next statement ends it.
  end: regex`^(?=\s*(?:(?:${statementWords})${wordEnd}|${name}\s*${derivative}|${caputo}))`,
  patterns: [
    rule(`(${set})`, setName),
    rule(regex`(cantor|repeat)(?=\s*\()`, builtInFunction),
    { include: '#expression' },
  ],
};

const statements = [
  statement(regex`(${name})\s*(${derivative})`, state, timeScaleOperator),
  statement(regex`(${caputo})\s*(${name})(?=\s*(?:\(t\)\s*)?=(?!=))`, timeScaleOperator, state),
  statement(regex`(model|template)\s+(${name})`, declaration, typeName),
  statement(regex`(extends)\s+(${name})`, keyword, typeName),
  statement(regex`(param)\s+(${name})`, declaration, 'variable.other.constant.hilger'),
  statement(regex`(state)\s+(${name})`, declaration, state),
  statement(regex`(let|data)\s+(${name})`, declaration, variable),
  statement(regex`(simulate)\s+(to)${wordEnd}\s*`, keyword, keyword),
  statement(
    regex`(verify)\s+(${properties})${wordEnd}(?:(?<=uniqueness)\s+(to)${wordEnd})?\s*`,
    keyword,
    constant,
    keyword,
  ),
  statement(regex`(allow)\s+([a-z][-a-z]*)`, keyword, constant),
  statement(
    regex`(assume|check|claim)\s*([${quotes}][^${quotes}]*[${quotes}])\s*`,
    keyword,
    'string.quoted.double.hilger',
  ),
  timescale,
  statement(regex`(extends|infected|assume|check|claim|verify)${wordEnd}${beforeOperand}\s*`, keyword),
  statement(regex`(and|or)${wordEnd}${beforeOperand}\s*`, wordOperator),
];

export const grammar = {
  name: 'Hilger',
  scopeName: 'source.hilger',
  patterns: [...statements, { include: '#expression' }],
  repository: { expression: { patterns: expression } },
};
