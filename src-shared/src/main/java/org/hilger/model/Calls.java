package org.hilger.model;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Builtin;
import org.hilger.expr.Clock;
import org.hilger.expr.Definition;
import org.hilger.expr.Expr;
import org.hilger.expr.JumpKind;
import org.hilger.expr.Leaf;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.model.Declarations.Entry;
import org.hilger.syntax.Names;
import org.hilger.syntax.Node;
import org.hilger.syntax.Parser;
import org.hilger.syntax.Statement.Role;

/** Resolves NAME(…): a built-in function, or a state or let at some time. */
final class Calls {
  private static final Map<String, JumpKind> JUMPS =
      Map.of(
          "sigma", JumpKind.SIGMA,
          "forward_jump", JumpKind.SIGMA,
          "rho", JumpKind.RHO,
          "backward_jump", JumpKind.RHO,
          "mu", JumpKind.MU,
          "graininess", JumpKind.MU);

  private static final Map<String, Expr.Derived.Kind> DERIVED =
      Map.of(
          "lower",
          Expr.Derived.Kind.LOWER,
          "upper",
          Expr.Derived.Kind.UPPER,
          "reproduction_number",
          Expr.Derived.Kind.REPRODUCTION_NUMBER);

  /** Every function's spelling, by its key. */
  private static final Map<String, String> SPELLINGS =
      Stream.of(
              Arrays.stream(Builtin.values())
                  .map(Builtin::spelling)
                  .filter(name -> !name.isEmpty()),
              JUMPS.keySet().stream().sorted(),
              Shorthands.NAMES.stream(),
              CalculusCalls.NAMES.stream(),
              DERIVED.keySet().stream().sorted(),
              Stream.of("ln", "if", "inf", "sup"))
          .flatMap(names -> names)
          .collect(Collectors.toMap(Names::key, name -> name, (a, b) -> a, LinkedHashMap::new));

  private final Resolver resolver;
  private final Scope scope;

  Calls(Resolver resolver) {
    this.resolver = resolver;
    scope = resolver.scope();
  }

  static boolean isBuiltIn(String key) {
    return SPELLINGS.containsKey(key) || key.equals("π") || key.equals("t0");
  }

  Expr resolve(Node.Call call) {
    Node.Name callee = call.callee();
    Optional<Entry> entry = scope.find(callee);
    if (entry.isPresent() && entry.get().role() != Role.PARAM) {
      return atTime(scope.meaning(entry.get()), callee.span(), call);
    }
    String name = SPELLINGS.get(callee.key());
    if (entry.isPresent()
        || callee.key().equals("t")
        || (name == null && isBuiltIn(callee.key()))) {
      return missingOperator(callee.span(), call);
    }
    if (name == null) {
      return scope.unknown(callee, "function", List.copyOf(SPELLINGS.values()));
    }
    if (CalculusCalls.NAMES.contains(name)) {
      return scope
          .clock()
          .map(clock -> new CalculusCalls(resolver, clock).resolve(name, call))
          .orElse(Leaf.BROKEN);
    }
    Expr.Derived.Kind kind = DERIVED.get(name);
    return kind == null ? builtIn(name, call) : derived(kind, name, call);
  }

  private Expr derived(Expr.Derived.Kind kind, String name, Node.Call call) {
    List<Node> arguments = call.arguments();
    if (kind == Expr.Derived.Kind.REPRODUCTION_NUMBER) {
      return arguments.isEmpty()
          ? new Expr.Derived(kind, Optional.empty())
          : scope.error(Code.SYNTAX, call.span(), name + " takes no argument");
    }
    if (arguments.size() != 1 || !(arguments.get(0) instanceof Node.Name state)) {
      return scope.error(Code.SYNTAX, call.span(), name + " takes the name of a state");
    }
    return scope
        .findState(state)
        .<Expr>map(entry -> new Expr.Derived(kind, Optional.of(scope.declarations().state(entry))))
        .orElse(Leaf.BROKEN);
  }

  private Expr builtIn(String name, Node.Call call) {
    List<Node> arguments = call.arguments();
    String spelling = name.equals("ln") ? "log" : name;
    Builtin function =
        Arrays.stream(Builtin.values())
            .filter(f -> f.spelling().equals(spelling))
            .findFirst()
            .orElse(null);
    int arity =
        function != null ? function.arity() : name.equals("if") ? 3 : name.equals("atan2") ? 2 : 1;
    boolean folds = function != null && function.folds();
    if (arguments.size() < arity || (arguments.size() > arity && !folds)) {
      boolean comma = arguments.size() > arity && call.span().excerpt().matches(".*[0-9],[0-9].*");
      return scope.error(
          Code.SYNTAX,
          call.span(),
          name
              + " takes "
              + (folds ? "at least " : "")
              + arity
              + (arity == 1 ? " argument" : " arguments")
              + ", and has "
              + arguments.size()
              + (comma ? "; write a decimal point in place of a decimal comma" : ""));
    }
    if (function != null) {
      return new Expr.Call(function, arguments.stream().map(resolver::value).toList());
    }
    if (Shorthands.NAMES.contains(name)) {
      return Shorthands.of(name, arguments.stream().map(resolver::value).toList());
    }
    if (name.equals("if")) {
      Expr condition = new Conditions(resolver).resolve(arguments.get(0), true);
      return new Expr.If(
          condition, resolver.value(arguments.get(1)), resolver.value(arguments.get(2)));
    }
    Expr argument = resolver.value(arguments.get(0));
    Clock clock = scope.clock().orElse(null);
    if (clock == null) {
      return Leaf.BROKEN;
    }
    if (Traits.of(argument).needsRun() || Traits.of(argument).has(Trait.DERIVED)) {
      return scope.error(
          Code.UNSUPPORTED,
          arguments.get(0).span(),
          name + " takes an expression in t, which cannot depend on a state");
    }
    JumpKind jump = JUMPS.get(name);
    return jump == null
        ? Definition.shared(new Expr.Extremum(name.equals("sup"), argument, clock))
        : jump(jump, argument, arguments.get(0).span(), clock);
  }

  private Expr jump(JumpKind kind, Expr point, Span span, Clock clock) {
    if (kind == JumpKind.MU && point.equals(Leaf.TIME)) {
      return Leaf.GRAININESS;
    }
    return !Traits.of(point).isConstant() || scope.shifts().isInScale(point, span, clock)
        ? new Expr.Jump(kind, point, clock)
        : Leaf.BROKEN;
  }

  /** The value of a state or let at the time in brackets, unless these are plainly a factor. */
  Expr atTime(Expr subject, Span subjectSpan, Node.Call call) {
    if (call.arguments().size() != 1) {
      return scope.error(
          Code.SYNTAX, call.span(), subjectSpan.excerpt() + " takes one argument, a time");
    }
    Node argument = call.arguments().get(0);
    if (isTime(argument)) {
      return subject;
    }
    if (argument instanceof Node.Call jump
        && jump.callee().key().equals("σ")
        && jump.arguments().size() == 1
        && isTime(jump.arguments().get(0))) {
      scope
          .find(jump.callee())
          .filter(own -> Traits.of(scope.meaning(own)).has(Trait.TIME))
          .ifPresent(
              own ->
                  scope.report(
                      Diagnostic.warning(
                              Code.SYNTAX,
                              argument.span(),
                              "this is the forward jump, and not the model's own σ")
                          .withHelp("write forward_jump(t) for the jump, or (σ) for the value")));
      return scope.shifts().atSigma(subject, call.span());
    }
    Expr time = resolver.value(argument);
    Traits traits = Traits.of(time);
    if (traits.has(Trait.BROKEN) || Traits.of(subject).has(Trait.BROKEN)) {
      return Leaf.BROKEN;
    }
    if (traits.needsRun()
        || traits.has(Trait.DERIVED)
        || (Traits.of(subject).isConstant() && !traits.has(Trait.TIME) && !isPlainTime(argument))
        || looksLikeShare(argument, traits)) {
      return missingOperator(subjectSpan, call);
    }
    return scope.shifts().at(subject, time, call.span());
  }

  private static boolean isTime(Node node) {
    return node instanceof Node.Name name && name.key().equals("t");
  }

  private static boolean isPlainTime(Node node) {
    return node instanceof Node.Literal
        || (node instanceof Node.Name name && name.key().equals("t0"));
  }

  /** λ(1 − p) is a product far more often than a value at the time 1 − p. */
  private static boolean looksLikeShare(Node argument, Traits traits) {
    return !traits.has(Trait.TIME)
        && argument instanceof Node.Sum sum
        && sum.terms().get(0).operand() instanceof Node.Literal first
        && first.value().compareTo(BigDecimal.ONE) == 0;
  }

  private Expr missingOperator(Span left, Node.Call call) {
    Span brackets = new Span(left.source(), call.callee().span().end(), call.span().end());
    Diagnostic finding = Parser.missingOperator(left, brackets);
    String hidden = SPELLINGS.getOrDefault(call.callee().key(), "");
    Optional<String> other =
        JUMPS.keySet().stream()
            .filter(name -> !name.equals(hidden) && JUMPS.get(name) == JUMPS.get(hidden))
            .findFirst();
    if (!call.arguments().stream().allMatch(Calls::isTime)) {
      call.arguments().forEach(resolver::value);
    }
    String note =
        other
            .map(
                name ->
                    "; the name "
                        + left.excerpt()
                        + " is taken, so the time scale's function is "
                        + name
                        + brackets.excerpt())
            .orElse("");
    return scope.report(finding.saying(finding.message() + note));
  }
}
