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
public final class DesignChromosome implements Gene<double[], DesignChromosome> {
  private final double[] x;
  private final OffspringBounds habitat;

  public DesignChromosome(double[] x, OffspringBounds habitat) {
    this.x = x;
    this.habitat = habitat;
  }

  public Genotype<DesignChromosome> genotype() {
    return Genotype.of(new Carrier(this));
  }

  @Override
  public double[] allele() {
    return x;
  }

  @Override
  public DesignChromosome newInstance() {
    return new DesignChromosome(habitat.sample(), habitat);
  }

  @Override
  public DesignChromosome newInstance(double[] value) {
    return new DesignChromosome(value, habitat);
  }

  @Override
  public boolean isValid() {
    return true;
  }

  private record Carrier(DesignChromosome design) implements Chromosome<DesignChromosome> {
    @Override
    public Carrier newInstance() {
      return new Carrier(design.newInstance());
    }

    @Override
    public Carrier newInstance(ISeq<DesignChromosome> genes) {
      return new Carrier(genes.get(0));
    }

    @Override
    public DesignChromosome get(int index) {
      Objects.checkIndex(index, 1);
      return design;
    }

    @Override
    public int length() {
      return 1;
    }
  }
}
