package io.certifront.interval.search;

import io.certifront.interval.bound.Bounding;
import io.certifront.interval.contract.Contractor;
import io.certifront.interval.node.BranchingRule;
import io.certifront.interval.schedule.AdaptiveContractors;
import java.util.List;

/**
 * What the node loop runs, in its order.
 *
 * @param propagation the cheap contractors, for every node
 * @param adaptive the costlier ones, for a node that the bounding leaves open
 * @param branchingRules the first rule that has a choice makes it
 */
record NodeParts(
    Contractor propagation,
    Bounding bounding,
    AdaptiveContractors adaptive,
    List<BranchingRule> branchingRules) {}
