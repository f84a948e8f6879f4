package io.certifront.cooperation.diagnose;

import io.certifront.cooperation.derived.AuxiliarySolver;
import io.certifront.cooperation.derived.DerivedModel;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.Conflict;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import io.certifront.core.result.FrontEnclosure;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Reduces an infeasible problem to a minimal conflict, by a deletion filter (Chinneck and Dravnieks
 * 1991) that tries whole groups before single restrictions. A group is dropped only if the rest is
 * proved infeasible, so what is left is a conflict whenever the filter stops.
 */
public final class ConflictFinder {
  /** A test may take this many nodes, and a multiple of those that the first proof took. */
  private static final long BASE_NODES = 2_000;

  private static final long NODE_FACTOR = 4;

  /** Only the first members of a larger conflict are told how far to give. */
  private static final int MAX_RELAXATIONS = 20;

  private final Model model;
  private final AuxiliarySolver solver;
  private final Overrides limit;
  private final Set<Restriction> conflict;

  /** Those without which the rest of the conflict has a certified design. */
  private final Set<Restriction> necessary = new HashSet<>();

  /** The variables whose bounds can be neither dropped nor relaxed. */
  private final BitSet confined;

  private List<double[]> lastDesign = List.of();

  private ConflictFinder(Model model, AuxiliarySolver solver, long nodes) {
    this.model = model;
    this.solver = solver;
    limit = Overrides.NONE.with(options -> options.nodeLimit(BASE_NODES + NODE_FACTOR * nodes));
    conflict = new LinkedHashSet<>(Restriction.allOf(model));
    confined = DerivedModel.confinedVariables(model);
  }

  /** For a problem that was proved infeasible in this many nodes. */
  public static Conflict find(Model model, AuxiliarySolver solver, long nodes) {
    return new ConflictFinder(model, solver, nodes).find();
  }

  private Conflict find() {
    // The bounds go last, since every proof is easier while they hold.
    filter(candidates(restriction -> !restriction.isBound()));
    BitSet used = usedVariables(Restriction.only(model, conflict));
    used.or(confined);
    conflict.removeIf(restriction -> restriction.isBound() && !used.get(restriction.index()));
    int size = conflict.size();
    filter(candidates(Restriction::isBound));
    if (conflict.size() < size) {
      // A test that was undecided may be easier on what is left.
      filter(candidates(restriction -> !necessary.contains(restriction)));
    }
    return new Conflict(members(), necessary.containsAll(conflict));
  }

  private List<Restriction> candidates(Predicate<Restriction> wanted) {
    return conflict.stream().filter(wanted).filter(this::mayGo).toList();
  }

  private boolean mayGo(Restriction restriction) {
    return !(restriction.isBound() && confined.get(restriction.index()));
  }

  private void filter(List<Restriction> group) {
    if (group.isEmpty() || solver.isStopped()) {
      return;
    }
    Set<Restriction> rest = new LinkedHashSet<>(conflict);
    group.forEach(rest::remove);
    FrontEnclosure outcome = solveFeasibility(rest);
    if (outcome.isInfeasible()) {
      conflict.retainAll(rest);
    } else if (group.size() > 1) {
      filter(group.subList(0, group.size() / 2));
      filter(group.subList(group.size() / 2, group.size()));
    } else if (outcome.points().size() > 0) {
      necessary.add(group.get(0));
    }
  }

  private FrontEnclosure solveFeasibility(Set<Restriction> restrictions) {
    DerivedModel derived = Restriction.only(model, restrictions);
    BitSet used = usedVariables(derived);
    for (int i = 0; i < derived.variables.size(); i++) {
      Variable variable = derived.variables.get(i);
      if (!used.get(i) && !variable.holdsNoDouble()) {
        // Any value will do, and the search should not split it.
        double value = variable.nearest(0);
        derived.variables.set(i, DerivedModel.variable(variable.name(), value, value, false));
      }
    }
    FrontEnclosure outcome =
        solver.solve(derived.minimizing(derived.constant(0)), limit, lastDesign).enclosure();
    if (outcome.points().size() > 0) {
      lastDesign = List.of(outcome.points().points().get(0).x());
    }
    return outcome;
  }

  private List<Conflict.Member> members() {
    SourceLines lines = new SourceLines(model.source());
    SmallestRelaxation relaxation = new SmallestRelaxation(model, solver, limit);
    List<Conflict.Member> members = new ArrayList<>();
    for (Restriction restriction : conflict) {
      int line = lines.of(restriction);
      members.add(
          members.size() < MAX_RELAXATIONS && mayGo(restriction) && !solver.isStopped()
              ? relaxation.of(restriction, line)
              : SmallestRelaxation.unknown(restriction, line));
    }
    return members;
  }

  private static BitSet usedVariables(DerivedModel derived) {
    int[] roots = derived.constraints.stream().mapToInt(Constraint::node).toArray();
    return DerivedModel.variablesOf(derived.graph, roots);
  }
}
