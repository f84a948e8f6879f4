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
  private final OffspringBounds bounds;

  public DesignChromosome(double[] x, OffspringBounds bounds) {
    this.x = x;
    this.bounds = bounds;
  }

  public Genotype<DesignChromosome> genotype() {
    return Genotype.of(new SingleGeneChromosome(this));
  }

  @Override
  public double[] allele() {
    return x;
  }

  @Override
  public DesignChromosome newInstance() {
    return new DesignChromosome(bounds.sample(), bounds);
  }

  @Override
  public DesignChromosome newInstance(double[] value) {
    return new DesignChromosome(value, bounds);
  }

  @Override
  public boolean isValid() {
    return true;
  }

  private record SingleGeneChromosome(DesignChromosome design)
      implements Chromosome<DesignChromosome> {
    @Override
    public SingleGeneChromosome newInstance() {
      return new SingleGeneChromosome(design.newInstance());
    }

    @Override
    public SingleGeneChromosome newInstance(ISeq<DesignChromosome> genes) {
      return new SingleGeneChromosome(genes.get(0));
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
