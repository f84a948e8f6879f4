package io.certifront.evolution.breeding;

import io.jenetics.Chromosome;
import io.jenetics.Gene;
import io.jenetics.Genotype;
import io.jenetics.util.ISeq;
import java.util.Objects;

/**
 * A whole design as a chromosome of one gene. A gene for each variable would cost an object each,
 * and Jenetics' own refuses a value at its upper bound.
 */
public final class Design implements Gene<double[], Design> {
  private final double[] x;
  private final Habitat habitat;

  public Design(double[] x, Habitat habitat) {
    this.x = x;
    this.habitat = habitat;
  }

  public Genotype<Design> genotype() {
    return Genotype.of(new Carrier(this));
  }

  @Override
  public double[] allele() {
    return x;
  }

  @Override
  public Design newInstance() {
    return new Design(habitat.sample(), habitat);
  }

  @Override
  public Design newInstance(double[] value) {
    return new Design(value, habitat);
  }

  @Override
  public boolean isValid() {
    return true;
  }

  private record Carrier(Design design) implements Chromosome<Design> {
    @Override
    public Carrier newInstance() {
      return new Carrier(design.newInstance());
    }

    @Override
    public Carrier newInstance(ISeq<Design> genes) {
      return new Carrier(genes.get(0));
    }

    @Override
    public Design get(int index) {
      Objects.checkIndex(index, 1);
      return design;
    }

    @Override
    public int length() {
      return 1;
    }
  }
}
