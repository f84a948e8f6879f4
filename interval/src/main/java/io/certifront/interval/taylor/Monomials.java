package io.certifront.interval.taylor;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The monomials of some variables up to an order, numbered by degree: 1, each variable, .... */
final class Monomials {
  final int order;

  /** The exponents of each monomial. */
  final int[][] exponents;

  final int[] degrees;

  /** How many monomials have at most each degree. */
  final int[] counts;

  /** The product of two monomials, for those pairs whose degrees add up to at most the order. */
  final int[][] products;

  Monomials(int variables, int order) {
    this.order = order;
    List<int[]> all = new ArrayList<>();
    counts = new int[order + 1];
    for (int degree = 0; degree <= order; degree++) {
      list(new int[variables], 0, degree, all);
      counts[degree] = all.size();
    }
    exponents = all.toArray(new int[0][]);
    degrees = new int[exponents.length];
    long[] codes = new long[exponents.length];
    Map<Long, Integer> byCode = new HashMap<>();
    for (int m = 0; m < codes.length; m++) {
      for (int exponent : exponents[m]) {
        degrees[m] += exponent;
        codes[m] = codes[m] * (order + 1) + exponent;
      }
      byCode.put(codes[m], m);
    }
    products = new int[codes.length][];
    for (int m = 0; m < codes.length; m++) {
      products[m] = new int[counts[order - degrees[m]]];
      for (int other = 0; other < products[m].length; other++) {
        products[m][other] = requireNonNull(byCode.get(codes[m] + codes[other]));
      }
    }
  }

  private static void list(int[] monomial, int variable, int degree, List<int[]> all) {
    boolean last = variable == monomial.length - 1;
    for (int exponent = degree; exponent >= (last ? degree : 0); exponent--) {
      monomial[variable] = exponent;
      if (last) {
        all.add(monomial.clone());
      } else {
        list(monomial, variable + 1, degree - exponent, all);
      }
    }
  }
}
