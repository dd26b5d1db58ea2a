package org.hilger.solve;

import java.util.ArrayList;
import java.util.List;
import org.hilger.expr.Builtin;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Table;
import org.hilger.expr.Trait;
import org.hilger.expr.Valuation;
import org.hilger.expr.Variables;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.timescale.TimeScale;

/**
 * The values of the comparisons, floors and mods of time at a scattered point. Doubles decide
 * unless a switch is too close to call, as mod(t, 1) < 0.3 is at t = 2.3; exact arithmetic decides
 * then.
 */
final class ExactSwitches {
  private static final double CLOSE = 1e-9;

  private final List<Expr> switches;
  private final TimeScale scale;
  private final Valuation parameters;
  private final Program program;
  private final double[] values;

  /** The switches' values, and then two sides for every switch, nested ones too. */
  private final double[] outputs;

  ExactSwitches(List<Expr> switches, Dynamics dynamics) {
    this.switches = switches;
    scale = dynamics.timeline().scale();
    parameters = dynamics.parameters();
    List<Expr> wanted = new ArrayList<>(switches);
    for (Expr part : Variables.matching(switches, Trait.TIME, ExactSwitches::isSwitch)) {
      wanted.addAll(sidesOf(part));
    }
    program = dynamics.compiler(false, expr -> false).compile(wanted);
    values = new double[switches.size()];
    outputs = new double[wanted.size()];
  }

  static boolean isSwitch(Expr expr) {
    return expr instanceof Expr.Compare
        || expr instanceof Expr.Lookup
        || (expr instanceof Expr.Call call && call.function().jumps());
  }

  /** Two numbers that meet where the switch flips. */
  private static List<Expr> sidesOf(Expr part) {
    List<Expr> operands = part.operands();
    if (part instanceof Expr.Compare) {
      return operands;
    }
    if (part instanceof Expr.Lookup lookup) {
      return List.of(lookup.point(), lookup.reading(Table.Part.NEAREST_BREAK));
    }
    Expr quotient = operands.size() == 1 ? operands.get(0) : operands.get(0).over(operands.get(1));
    return List.of(quotient, Builtin.FLOOR.of(quotient.plus(Expr.number(Interval.point(0.5)))));
  }

  double[] at(double t, double mu, double sigma, double[] x) {
    if (values.length == 0) {
      return values;
    }
    program.setTime(t, mu, sigma);
    program.run(x, outputs);
    System.arraycopy(outputs, 0, values, 0, values.length);
    for (int i = values.length; i < outputs.length; i += 2) {
      if (Math.abs(outputs[i] - outputs[i + 1])
          <= CLOSE * (1 + Math.abs(t) + Math.abs(outputs[i]))) {
        settle(t);
        break;
      }
    }
    return values;
  }

  private void settle(double t) {
    Evaluator exact = new Evaluator(parameters.at(scale, scale.snap(t)), Evaluator.Ties.SETTLE_ALL);
    for (int i = 0; i < values.length; i++) {
      Interval value = exact.enclose(switches.get(i));
      if (Numbers.isThin(value)) {
        values[i] = Numbers.simplest(value);
      }
    }
  }
}
