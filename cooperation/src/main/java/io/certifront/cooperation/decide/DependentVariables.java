package io.certifront.cooperation.decide;

import io.certifront.cooperation.derived.DerivedModel;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.StopSignal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRPDecomposition_F64;

/** Chooses the variables that the equalities determine, once the others are given. */
final class DependentVariables {
  /** Past this size of the Jacobian, every continuous variable of an equality is chosen. */
  private static final long MAX_ENTRIES = 250_000;

  /** A variable at a bound can follow in one direction only, so it is the last choice. */
  private static final double WEIGHT_AT_BOUND = 1e-6;

  private DependentVariables() {}

  /** The pivot columns of a QR factorisation of the equalities' Jacobian, in relative changes. */
  static BitSet of(Model model, double[] x, StopSignal stop) {
    DerivedModel derived = new DerivedModel(model);
    model.constraints().stream().filter(Constraint::equality).forEach(derived.constraints::add);
    int[] roots = derived.constraints.stream().mapToInt(Constraint::node).toArray();
    BitSet candidates = DerivedModel.variablesOf(model.graph(), roots);
    candidates.stream()
        .filter(i -> !model.variables().get(i).isMovable())
        .boxed()
        .toList()
        .forEach(candidates::clear);
    if (candidates.isEmpty() || (long) roots.length * x.length > MAX_ENTRIES) {
      return candidates;
    }
    CompiledProblem equalities = CompiledProblem.asWritten(derived.with(List.of()), stop);
    QRPDecomposition_F64<DMatrixRMaj> qr = DecompositionFactory_DDRM.qrp(roots.length, x.length);
    qr.setSingularThreshold(1e-12);
    if (!equalities.hasGradients || !qr.decompose(jacobian(equalities, x))) {
      return candidates;
    }
    BitSet dependent = new BitSet();
    for (int k = 0; k < qr.getRank(); k++) {
      dependent.set(qr.getColPivots()[k]);
    }
    dependent.and(candidates);
    return dependent.isEmpty() ? candidates : dependent;
  }

  private static DMatrixRMaj jacobian(CompiledProblem problem, double[] x) {
    PointEvaluator evaluator = new PointEvaluator(problem.tape);
    evaluator.evaluate(x);
    evaluator.evaluateGradients();
    DMatrixRMaj jacobian = new DMatrixRMaj(problem.functions, x.length);
    for (int f = 0; f < problem.functions; f++) {
      int[] variables = problem.gradientVariables[f];
      double[] row = new double[variables.length];
      for (int e = 0; e < row.length; e++) {
        double derivative = evaluator.values[problem.gradientSlots[f][e]];
        row[e] = derivative * weight(problem.variables[variables[e]], x[variables[e]]);
        row[e] = Double.isFinite(row[e]) ? row[e] : 0;
      }
      double largest = Arrays.stream(row).map(Math::abs).max().orElse(0);
      for (int e = 0; largest > 0 && e < row.length; e++) {
        jacobian.set(f, variables[e], row[e] / largest);
      }
    }
    return jacobian;
  }

  private static double weight(Variable variable, double value) {
    double scale = variable.scale(value);
    double room = Math.min(value - variable.innerLo(), variable.innerHi() - value);
    double size = Math.abs(value) + 1e-3 * scale;
    return !variable.isMovable() ? 0 : room > 1e-6 * scale ? size : WEIGHT_AT_BOUND * size;
  }
}
